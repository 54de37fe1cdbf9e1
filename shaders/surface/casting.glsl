// For geometry that casts rays, and may find many fragments in a pixel. It offers each of them here,
// and its describeFragment() gives the nearest that stopped the ray.
#include "surface/opacity.glsl"
#ifdef CUTS
#include "surface/cuts.glsl"
#endif
#ifdef TRANSLUCENT
#include "frame/append.glsl"
#endif

bool stopsRay(Fragment f) {
    vec3 position = positionAt(gl_FragCoord.xy, depthOf(f.z));
    applyOpacity(f, position);
#ifdef CUTS
    f.opacity = isCutAway(position) ? 0.0 : f.opacity;
#endif
#if defined(TRANSLUCENT)
    if (f.opacity > 0.0 && f.opacity < opaqueFrom)
        append(f);
#elif defined(SHADOW)
    return f.opacity >= 0.5;
#elif !defined(THINS) && !defined(CUTS)
    return true;
#endif
    return f.opacity >= opaqueFrom;
}
