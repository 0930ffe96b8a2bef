export interface SimulationRequests {}
