import { mountDiagram } from '../viewer/mount-diagram.ts';

Object.assign(globalThis, { mountDiagram });
