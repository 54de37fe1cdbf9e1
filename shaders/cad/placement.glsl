// For vertex shaders: one use of a body, as render/cad/draw_list.h has it, and the view of it.
layout(location = 0) in mat3x4 toViewRows;
layout(location = 3) in vec4 useColor;
layout(location = 4) in vec4 useExtras;

uniform mat4 viewToClip;
uniform vec2 pixelSize;  // At the eye, and what each unit of depth adds.
uniform vec2 fileShares; // 1 or 0: whether the file's colours count, and its opacities.
uniform vec4 paint;      // With an alpha of 1, the colour of all.

vec3 pointToView(vec3 point) { return vec4(point, 1.0) * toViewRows; }
vec3 vectorToView(vec3 vector) { return vec4(vector, 0.0) * toViewRows; }

// Through the cofactors, which are right under any scaling. It keeps no length.
mat3 normalsToView() {
    mat3 rows = mat3(toViewRows) * inversesqrt(dot(toViewRows[0].xyz, toViewRows[0].xyz));
    mat3 cofactors =
        mat3(cross(rows[1], rows[2]), cross(rows[2], rows[0]), cross(rows[0], rows[1]));
    return transpose(cofactors) * sign(dot(cofactors[0], rows[0]));
}

float pixelAt(vec3 point) { return pixelSize.x - pixelSize.y * point.z; }
vec3 toEyeFrom(vec3 point) { return pixelSize.y > 0.0 ? normalize(-point) : vec3(0.0, 0.0, 1.0); }

// `own` is a face's, as core/cad/tessellation.h packs it.
vec4 colorOf(vec4 own) {
    float counts = own.a > 0.0 ? 1.0 - useExtras.x : 0.0;
    vec3 color = mix(useColor.rgb, own.rgb * own.rgb, counts * fileShares.x);
    return vec4(mix(color, paint.rgb, paint.a),
                mix(1.0, mix(useColor.a, own.a, counts), fileShares.y));
}

vec4 marked(vec4 color, int face) {
    const vec3 markColor = vec3(1.0, 0.42, 0.06);
    return vec4(mix(color.rgb, markColor, float(face) == useExtras.y ? 0.7 : 0.0), color.a);
}
