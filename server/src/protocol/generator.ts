import type {
  Catalogue,
  FrontPoint,
  Generated,
  GenerateRequest,
  OptimizeRequest,
  Units,
} from '../workspace/results';

/** The library is the one that applies to `uri`: a file or a folder, or none. */
type InProject<Request> = Omit<Request, 'library'> & { readonly uri?: string };

export interface Front {
  readonly id: number;
  readonly library: string;
  readonly units: Units;
  readonly points: readonly FrontPoint[];
  /** An index into `points`; absent where nothing is within the bound. */
  readonly best?: number;
}

export interface GeneratorRequests {
  'mulscope/catalogue': { params: object; result: Catalogue };
  'mulscope/generate': { params: InProject<GenerateRequest>; result: Generated };
  'mulscope/optimize': {
    params: InProject<OptimizeRequest> & {
      readonly workDoneToken?: string;
      /** The stimulus, which makes energy the objective. */
      readonly leastEnergyOn?: 'random' | 'narrow';
    };
    result: Front;
  };
  /** Only the last few searches are kept. */
  'mulscope/optimized': {
    params: { readonly id: number; readonly point: number };
    result: Generated;
  };
}
