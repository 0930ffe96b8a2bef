import { explainFailures } from './explain';

export const faultJobs = { explainFailures };
