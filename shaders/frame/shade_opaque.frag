// Lights the nearest opaque surface at each pixel. The depth test keeps it from the others.
#include "light/shade.glsl"
#ifdef OCCLUSION
#include "light/occlusion.glsl"
#endif

uniform sampler2D opaqueDepths;
uniform usampler2D opaqueRecords;
uniform vec2 texelSize; // Of those two, which may be larger than the picture.

layout(location = 0) out vec4 color;

void main() {
    float z = textureLod(opaqueDepths, gl_FragCoord.xy * texelSize, 0.0).r;
    Fragment f = unpackFragment(textureLod(opaqueRecords, gl_FragCoord.xy * texelSize, 0.0), z);
#ifdef OCCLUSION
    f.exposure *= exposureAt(opaqueDepths, texelSize, z, f.bareNormal, ditherOfPixel().yx);
#endif
    color = shade(f);
}
