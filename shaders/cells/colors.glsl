// The colour of a fragment of Facets: a plain one, or with FIELD that of its value.
#include "common/math.glsl"
#include "surface/transfer.glsl"

in float fieldValue;

uniform vec3 plainColor;
uniform vec4 bands; // The lowest value, the width of each, their number, and 1 for lines between.

const vec4 noValueColor = vec4(0.2, 0.2, 0.2, 1.0);

vec4 facetColor() {
#if defined(BANDS)
    float band = (fieldValue - bands.x) / bands.y;
    float pixels = abs(fract(band + 0.5) - 0.5) / length(vec2(dFdx(band), dFdy(band)));
    float ink = pixels < 1.0 && band > 0.5 && band < bands.z - 0.5 ? bands.w * (1.0 - pixels) : 0.0;
    vec4 color = colorOfValue(bands.x + (clamp(floor(band), 0.0, bands.z - 1.0) + 0.5) * bands.y);
    color.rgb *= 1.0 - 0.9 * ink;
#elif defined(FIELD)
    vec4 color = colorOfValue(fieldValue);
#else
    vec4 color = vec4(plainColor, 1.0);
#endif
#ifdef FIELD
    color = isnan(fieldValue) ? noValueColor : color;
#endif
    return color;
}
