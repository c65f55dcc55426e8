/** How the built chunks import each other. The build fails if these miss an import that the sandbox needs. */

export const STATIC_IMPORT = /\b(from|import)\s*"\.\/([\w.-]+\.m?js)"/g;
export const DYNAMIC_IMPORT = /\bimport\(["`]\.\/([\w.-]+\.m?js)["`]\)/g;
