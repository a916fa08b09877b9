// The package ships no types. These are the parts that triangulate.ts uses.
declare module 'libtess' {
  interface GluTesselator {
    gluTessCallback(which: number, callback: (...values: never[]) => unknown): void;
    gluTessProperty(which: number, value: number): void;
    gluTessNormal(x: number, y: number, z: number): void;
    gluTessBeginPolygon(data: null): void;
    gluTessBeginContour(): void;
    gluTessVertex(place: number[], data: number[]): void;
    gluTessEndContour(): void;
    gluTessEndPolygon(): void;
  }
  const libtess: {
    GluTesselator: new () => GluTesselator;
    gluEnum: Record<`GLU_TESS_${'VERTEX' | 'COMBINE' | 'EDGE_FLAG' | 'WINDING_RULE'}`, number>;
    windingRule: Record<`GLU_TESS_WINDING_${'ODD' | 'NONZERO'}`, number>;
  };
  export default libtess;
}
