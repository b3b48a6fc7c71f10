import type { ApiCall } from '../../options.ts';
import type { Family } from '../symbols/symbols.ts';

export type ApiForm = 'call' | 'new' | 'assign';

/** An argument's index counts from the end if it is negative. `bound` is what the function bound last. */
export type ResourcePlace = NonNullable<ApiCall['resource']> | 'arguments' | 'bound';

/** What some calls mean. A row with no subject only tells a result's type, or what that result wraps. */
export interface RowData extends Partial<Pick<ApiCall, 'subject' | 'action' | 'stage'>> {
  /** Names, parted by spaces. */
  calls: string;
  /** Default `call`. */
  form?: ApiForm;
  resource?: ResourcePlace;
  /** The result, or else the argument at `resource`, is a view of this resource or a group that holds it. */
  wraps?: ResourcePlace;
  /** For a name that other code uses too: the receiver's type must match, or else its name. */
  on?: RegExp;
  /** It is a function, or a member of one of these. */
  freeOrOn?: RegExp;
  /** Tested on the call as written. */
  when?: RegExp;
  unless?: RegExp;
  /** Its first argument is a path, where the same call also takes a stream. */
  takesPath?: boolean;
  /** Its first argument is what a method would be called on, and no data. */
  objectFirst?: boolean;
  returns?: string;
  /** It brings data from the GPU to the CPU. */
  readsBack?: boolean;
}

export interface Api {
  name: string;
  families: Family[];
  /** The API's own types. A receiver that is known to have another type is not the API's. */
  types?: RegExp;
  /** Text that a file must have for a call to count where its receiver's type is unknown. */
  evidence?: RegExp;
  rows: RowData[];
}

export interface ApiRow extends RowData {
  api: Api;
}
