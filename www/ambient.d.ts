// What the build supplies.

declare const VERSION: string;
/** Differs between any two builds of the static site that differ. */
declare const BUILD: string;
declare const WORKER_SOURCE: string;
declare const STYLES: string;
declare const PACKED_LICENCES: string;

/** Newer browsers have this. */
interface Uint8ArrayConstructor {
  fromBase64?(text: string): Uint8Array<ArrayBuffer>;
}

/** A method page, with its formulas as MathML. */
declare module "*.html" {
  const page: string;
  export default page;
}
