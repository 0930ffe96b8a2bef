export interface NavigationRequests {}
