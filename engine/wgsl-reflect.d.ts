// The package's main file is CommonJS under "type": "module", so Node cannot load it. This file of it is sound.
declare module 'wgsl_reflect/wgsl_reflect.module.js' {
  export * from 'wgsl_reflect';
}
