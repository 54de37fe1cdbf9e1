// Evaluates the rational Bézier patches of a body, in floats or with DOUBLES in doubles. The table
// starts with two rows for each face:
//
//   (degree in u, degree in v, spans in u, spans in v)
//   (row of its spans, row of its patches, 1 if it is reversed, 0)
//
// A span is (from, to, its angle if it is an arc or else 0), in fractions of the domain. A patch is
// its origin and its poles from there, and then what rounding to floats took off each of those.
uniform usamplerBuffer patches;

#ifdef DOUBLES
#define real double
#define real2 dvec2
#define real3 dvec3
#define real4 dvec4
#else
#define real float
#define real2 vec2
#define real3 vec3
#define real4 vec4
#endif

struct Patch {
    int row;
    ivec2 degrees;
    float sense; // -1 if the outside is against the surface's normal.
};

// Derivatives are by the Bézier parameters s and t.
struct Jet {
    real3 point; // From the patch's origin.
    real3 ds, dt, dss, dst, dtt;
};

vec4 numbersIn(int row) { return uintBitsToFloat(texelFetch(patches, row)); }

int rowsOf(ivec2 degrees) { return (degrees.x + 1) * (degrees.y + 1) + 1; }

Patch patchOf(int face, int index) {
    ivec2 degrees = ivec2(texelFetch(patches, 2 * face).xy);
    ivec4 rows = ivec4(texelFetch(patches, 2 * face + 1));
    return Patch(rows.y + 2 * index * rowsOf(degrees), degrees, rows.z > 0 ? -1.0 : 1.0);
}

// Entry 0 is the origin.
real4 entryOf(Patch p, int entry) {
#ifdef DOUBLES
    return dvec4(numbersIn(p.row + entry)) + dvec4(numbersIn(p.row + entry + rowsOf(p.degrees)));
#else
    return numbersIn(p.row + entry);
#endif
}

// Horner's scheme in the Bernstein basis, which needs the same few registers at any degree. It sums
// the three curves of two degrees less that the last steps of de Casteljau's scheme start from.
struct Sums {
    real4 first, second, third;
    real4 older, newer; // The last two poles.
    real factor;
};

const Sums noSums = Sums(real4(0.0), real4(0.0), real4(0.0), real4(0.0), real4(0.0), real(0.0));

void addPole(inout Sums sums, real4 pole, int index, int degree, real t) {
    int k = index - 2;
    sums.factor = k == 0 ? real(1.0) : sums.factor * t * real(degree - 1 - k) / real(max(k, 1));
    sums.first = sums.first * (1.0 - t) + sums.factor * sums.older;
    sums.second = sums.second * (1.0 - t) + sums.factor * sums.newer;
    sums.third = sums.third * (1.0 - t) + sums.factor * pole;
    sums.older = sums.newer;
    sums.newer = pole;
}

struct Derivatives {
    real4 value, first, second;
};

Derivatives finished(Sums sums, int degree, real t) {
    real4 left = degree > 1 ? sums.first + t * (sums.second - sums.first) : sums.older;
    real4 right = degree > 1 ? sums.second + t * (sums.third - sums.second) : sums.newer;
    return Derivatives(left + t * (right - left), real(degree) * (right - left),
                       real(degree * (degree - 1)) * (sums.first - 2.0 * sums.second + sums.third));
}

Jet jetOf(Patch p, real2 at) {
    Sums values = noSums, slopes = noSums, bends = noSums;
    for (int j = 0; j <= p.degrees.y; ++j) {
        Sums sums = noSums;
        for (int i = 0; i <= p.degrees.x; ++i)
            addPole(sums, entryOf(p, 1 + j * (p.degrees.x + 1) + i), i, p.degrees.x, at.x);
        Derivatives row = finished(sums, p.degrees.x, at.x);
        addPole(values, row.value, j, p.degrees.y, at.y);
        addPole(slopes, row.first, j, p.degrees.y, at.y);
        addPole(bends, row.second, j, p.degrees.y, at.y);
    }
    Derivatives h = finished(values, p.degrees.y, at.y);
    Derivatives hs = finished(slopes, p.degrees.y, at.y);
    real4 hss = finished(bends, p.degrees.y, at.y).value;

    real inverse = 1.0 / h.value.w;
    Jet jet;
    jet.point = h.value.xyz * inverse;
    jet.ds = (hs.value.xyz - jet.point * hs.value.w) * inverse;
    jet.dt = (h.first.xyz - jet.point * h.first.w) * inverse;
    jet.dss = (hss.xyz - jet.point * hss.w - 2.0 * hs.value.w * jet.ds) * inverse;
    jet.dtt = (h.second.xyz - jet.point * h.second.w - 2.0 * h.first.w * jet.dt) * inverse;
    jet.dst = (hs.first.xyz - jet.point * hs.first.w - hs.value.w * jet.dt - h.first.w * jet.ds) *
              inverse;
    return jet;
}

// The span that holds a fraction of the domain, and the Bézier parameter there.
int spanAt(int firstRow, int count, float fraction, out float local) {
    int span = 0;
    while (count > 1) {
        int halfway = count / 2;
        bool above = fraction >= numbersIn(firstRow + span + halfway).x;
        span += above ? halfway : 0;
        count = above ? count - halfway : halfway;
    }
    vec3 own = numbersIn(firstRow + span).xyz;
    local = (fraction - own.x) / (own.y - own.x);
    if (own.z > 0.05) // A shorter arc is all but even.
        local = 0.5 + 0.5 * tan((local - 0.5) * own.z / 2.0) / tan(own.z / 4.0);
    return span;
}

Patch patchAt(int face, vec2 place, out vec2 local) {
    ivec2 counts = ivec2(texelFetch(patches, 2 * face).zw);
    int spans = int(texelFetch(patches, 2 * face + 1).x);
    int u = spanAt(spans, counts.x, place.x, local.x);
    int v = spanAt(spans + counts.x, counts.y, place.y, local.y);
    return patchOf(face, v * counts.x + u);
}
