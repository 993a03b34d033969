// What is used of the libraries that come without types.

declare module "iconv-lite/encodings/sbcs-*" {
  /** A page's characters, or the name of the page that this name stands for. */
  const pages: Record<string, string | { chars: string }>;
  export default pages;
}

declare module "saxen" {
  export class Parser {
    on(event: "openTag", handle: (name: string, attributes: () => Record<string, string>) => void): void;
    on(event: "closeTag" | "text" | "cdata", handle: (text: string) => void): void;
    on(event: "warn", handle: (warning: Error) => void): void;
    /** These throw if the XML is not well formed. */
    write(xml: string): void;
    end(): void;
  }
}
