export interface ViewsRequests {}
