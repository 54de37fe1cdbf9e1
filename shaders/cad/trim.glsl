// Whether a point of a domain is on its face. core/spline/trim_tree.h describes the table.
uniform samplerBuffer trimTable;

const float leafMark = 2.0;

vec4 trimRow(int row) { return texelFetch(trimTable, row); }

float sideOf(vec2 point, vec2 from, vec2 to) {
    return (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
}

// By Horner's scheme in the Bernstein basis.
vec2 pointOnPiece(int poles, int degree, float t) {
    vec3 sum = vec3(0.0);
    float factor = 1.0;
    for (int i = 0; i <= degree; ++i) {
        sum = sum * (1.0 - t) + factor * trimRow(poles + i).xyz;
        factor *= t * float(degree - i) / float(i + 1);
    }
    return sum.xy / sum.z;
}

// Halves the piece until the point is clear of the band about its chord, which narrows about
// fourfold each time. For a straight piece, and for most points, that is at once.
bool isLeftOfPiece(int piece, vec2 point) {
    vec4 ends = trimRow(piece);
    vec4 form = trimRow(piece + 1);
    float side = sideOf(point, ends.xy, ends.zw);
    bool undecided = form.z < form.w && side >= form.z && side <= form.w;
    // `side` has the chord's length as a factor, which halves too.
    float band = max(-form.z, form.w);
    vec2 span = vec2(0.0, 1.0);
    for (int halving = 0; undecided; ++halving) {
        float t = 0.5 * (span.x + span.y);
        vec2 middle = pointOnPiece(piece + 1 + int(form.x), int(form.y), t);
        bool above = point.y >= middle.y;
        ends = above ? vec4(middle, ends.zw) : vec4(ends.xy, middle);
        span = above ? vec2(t, span.y) : vec2(span.x, t);
        side = sideOf(point, ends.xy, ends.zw);
        band *= 0.25;
        bool inBox = (point.x < ends.x) != (point.x < ends.z);
        undecided = inBox && abs(side) < band && halving < 12;
    }
    return side > 0.0;
}

bool isLeftOfSet(int set, vec2 point) {
    vec4 record = trimRow(set);
    int piece = set + int(record.x);
    for (int count = int(record.y); count > 1;) {
        int halfway = count / 2;
        bool above = point.y >= trimRow(piece + 2 * halfway).y;
        piece += above ? 2 * halfway : 0;
        count = above ? count - halfway : halfway;
    }
    return isLeftOfPiece(piece, point);
}

bool isOnFace(int node, vec2 place) {
    vec2 point = clamp(place, 0.0, 0.99999994);
    vec4 row = trimRow(node);
    while (row.y < leafMark) {
        node += (row.y > 0.0 ? point.y : point.x) < row.x ? 1 : int(row.z);
        row = trimRow(node);
    }
    bool kept = row.x > 0.0;
    for (int i = 0; i < int(row.z); ++i) {
        vec4 box = trimRow(node + 1 + 2 * i);
        if (point.y >= box.y && point.y < box.w && point.x < box.z)
            kept = kept != (point.x < box.x || isLeftOfSet(node + 2 + 2 * i, point));
    }
    return kept;
}
