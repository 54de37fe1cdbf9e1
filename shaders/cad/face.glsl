// A fragment of a face. With TRIMMED a trim curve may pass through its cell. Stripes and curvatures
// show the least error, so for those the surface is evaluated again at each pixel.
#include "cad/inspection.glsl"
#include "common/view.glsl"
#include "surface/fragment.glsl"
#include "surface/transfer.glsl"
#define PASSED in
#include "cad/face_outputs.glsl"
#ifdef TRIMMED
#include "cad/trim.glsl"
#endif
#ifdef EVALUATES
#include "cad/patches.glsl"
#endif

uniform vec2 finish; // Metallic and roughness.
uniform int response;
uniform float showsMean;

#ifdef EVALUATES
// The outward normal in the body's axes, and the chosen curvature. Facets have neither.
bool evaluate(out vec3 normal, out float curvature) {
    vec2 local;
    Patch p = patchAt(faceIndex, clamp(facePlace, 1e-5, 1.0 - 1e-5), local);
    Jet jet = jetOf(p, local);
    // In units of the patch's size, so that floats serve for any.
    float unit = inversesqrt(dot(jet.ds, jet.ds) + dot(jet.dt, jet.dt));
    vec3 ds = jet.ds * unit;
    vec3 dt = jet.dt * unit;
    vec3 area = cross(ds, dt);
    normal = p.sense * normalize(area);
    vec3 first = vec3(dot(ds, ds), dot(ds, dt), dot(dt, dt));
    vec3 second = normal * mat3(jet.dss, jet.dst, jet.dtt) * unit;
    float gaussian = (second.x * second.z - second.y * second.y) * unit;
    float mean = first.y * second.y - 0.5 * (first.x * second.z + first.z * second.x);
    curvature = (showsMean > 0.0 ? mean : gaussian) * unit / dot(area, area);
    return p.degrees.x > 0 && dot(area, area) > 0.0;
}
#endif

Fragment describeFragment() {
    vec3 normal = viewNormal;
    vec4 color = faceColor;
    float value = 0.0;
#ifdef EVALUATES
    vec3 exact;
    bool known = evaluate(exact, value);
    normal = known ? bodyNormalsToView * exact : normal;
#endif
    normal = normalize(normal + vec3(0.0, 0.0, 1e-12)) * (gl_FrontFacing ? 1.0 : -1.0);
#ifdef CURVATURE
    color = (known ? colorOfValue(value) : vec4(0.2, 0.2, 0.2, 1.0)) * vec4(1.0, 1.0, 1.0, color.a);
#endif
#ifdef COLORING
    float ink;
    value = valueOnFace(faceIndex, facePlace, ink);
    color = colorOfValue(value) * vec4(vec3(1.0 - ink), color.a);
#endif
#ifdef ZEBRA
    color.rgb = zebraColor(normal, toEyeAt(gl_FragCoord.xy));
#endif
#ifdef DENSITY
    color.rgb = densityColor(gridPlace);
#endif
#if defined(WIRES)
    bool outlined = isOnOutline(dot(normal, toEyeAt(gl_FragCoord.xy)), outlineWidth);
    color.a = isolineShare(facePlace) > 0.5 || outlined ? color.a : 0.0;
#elif defined(ISOLINES)
    color.rgb = mix(color.rgb, luminance(color.rgb) > 0.05 ? 0.2 * color.rgb : vec3(0.35),
                    isolineShare(facePlace));
#endif
    Fragment f = plainFragment(color.rgb, normal, gl_FragCoord.z);
    f.opacity = color.a;
    f.metallic = finish.x;
    f.roughness = finish.y;
    f.response = uint(response);
    f.value = value;
#ifdef PLACED
    f.uv = facePlace;
#endif
#ifdef TRIMMED
    if (!isOnFace(trimFrom, trimAt))
        discard;
#endif
    return f;
}
