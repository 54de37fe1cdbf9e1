// The colour of the field where a pixel shows a plane within spline solids.
#include "iga/inversion.glsl"
#include "iga/lines.glsl"
#include "surface/transfer.glsl"

// False if the point is outside them.
bool colorOnPlane(vec3 point, out vec4 color, out float value) {
    vec3 across = dFdx(point);
    vec3 upward = dFdy(point);
    Inversion here = invert(point, 0.004);
    value = physical(here.value);

    ivec4 element = ivec4(texelFetch(patches, here.row));
    ivec3 rows = element.yzw + spanRowsFrom(int(texelFetch(patches, element.x).x),
                                            ivec3(texelFetch(patches, element.x + 1)));
    mat2x3 ends =
        transpose(mat3x2(numbersIn(rows.x).xy, numbersIn(rows.y).xy, numbersIn(rows.z).xy));
    vec3 halfSpans = 0.5 * (ends[1] - ends[0]);
    across = here.toParameters * across;
    upward = here.toParameters * upward;
    float ink = inkAt(element.x, ends[0] + halfSpans * (1.0 + here.at), value,
                      vec4(halfSpans * across, valueUnits.y * dot(here.rise, across)),
                      vec4(halfSpans * upward, valueUnits.y * dot(here.rise, upward)));
    color = colorOfValue(value) * vec4(vec3(1.0 - ink), 1.0);
    return here.found;
}
