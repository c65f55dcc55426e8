/** The part of Eleventy that the manual uses. The package has no declarations. */
declare module "@11ty/eleventy" {
  export interface Configuration {
    setLibrary(format: string, library: unknown): void;
    setTemplateFormats(formats: string[]): void;
    setIncludesDirectory(folder: string): void;
    addGlobalData(name: string, value: unknown): void;
    addPreprocessor(
      name: string,
      format: string,
      change: (data: { page: { inputPath: string } }, content: string) => string,
    ): void;
  }

  export default class Eleventy {
    constructor(
      input: string,
      output: string,
      options: {
        configPath: false;
        quietMode: boolean;
        config(configuration: Configuration): void;
      },
    );
    toJSON(): Promise<{ inputPath: string; content: string }[]>;
  }
}
