// Finds where a ray meets a level of the field within one cell. Each turn evaluates the element once,
// and takes one Newton step both towards the ray and along it.
#include "iga/cells.glsl"

struct Line {
    vec3 origin;
    vec3 direction; // For a unit of depth.
    vec2 pixel;     // Its width at a depth of 0, and how that grows.
};

// A cell that the level may pass through.
struct Search {
    Cell cell;
    float level;
    float bend;
    vec2 span; // The depths that are still to be searched.
};

struct Root {
    bool found;
    float depth;
    vec3 gradient;
};

// The field's second derivative, in half widths of a cell, is at most 4 times its bend if it is a
// quadratic. This leaves a margin for others, and for hulls that are wider than their cells.
const float bendToCurvature = 9.0;
// In half widths: the step that is short enough to be the last, and the limits on the others.
const float lastStep = 0.02;
const float longestStep = 0.8;
const float shortestStep = 0.25;
const int mostTurns = 24;

// How far a function that is `height` from zero, and leaves it at this slope, is sure to keep its
// sign.
float safeStep(float height, float slope, float curvature) {
    return (slope + sqrt(slope * slope + 2.0 * curvature * height)) / curvature;
}

// The first root in the span, which it then moves past. It is left empty once there can be no more.
Root nextRoot(Line ray, inout Search search) {
    Cell cell = search.cell;
    enterElement(cell.element);
    int flags = flagsOfSolid();
    float stride = 1.0 / greatest(abs(vec4(ray.direction, 0.0) * cell.planes));
    float curvature = bendToCurvature * search.bend / (stride * stride);
    float pixel = ray.pixel.x + ray.pixel.y * search.span.x;
    float leastGap = (pixel + rounding) / length(ray.direction);

    float depth = search.span.x;
    vec3 at = guessFor(cell, ray.origin + depth * ray.direction);
    vec2 known = vec2(depth, 0.0); // The farthest depth that is short of any root, and the sign there.
    Root root = Root(false, 0.0, vec3(1.0));
    bool goesOn;
    int turns = 0;
    do {
        FieldSample here = sampleAt(at, flags);
        mat3 toParameters = inverse(here.slopes);
        vec3 miss = ray.origin + depth * ray.direction - here.point;
        vec3 toRay = toParameters * miss;
        vec3 along = toParameters * ray.direction;
        float height = here.value - search.level + dot(here.rise, toRay);
        float slope = dot(here.rise, along);
        float newton = -height / (abs(slope) < 1e-20 ? 1e-20 : slope);
        // Off the ray, the height is only known so well.
        float offRay = greatest(abs(vec4(miss, 0.0) * cell.planes));
        float doubt = 0.5 * bendToCurvature * search.bend * offRay * offRay;

        vec3 landing = at + toRay + newton * along;
        float moved = max(lengthIn(cell, keptNear(cell, landing) - at), abs(newton) / stride);
        vec3 gradient = here.rise * toParameters;
        float error = doubt + 0.5 * curvature * newton * newton;
        bool ahead = depth + newton > search.span.x - leastGap;
        bool converged =
            ahead && moved < lastStep && error < 0.1 * pixel * length(gradient) + 3e-7;
        // Cells overlap by a little, so that no root is left to neither of two.
        vec3 slack = parametersOver(0.2 * pixel + rounding, toParameters) +
                     moved * moved * cell.halfSize +
                     abs(along) * min(error / abs(slope), abs(newton));
        vec3 room = min(1.02 * cell.halfSize - abs(landing - cell.centre), 1.0 - abs(landing));
        float beyond = lengthIn(cell, max(-room - slack, 0.0));
        bool passed = converged || (ahead && moved < 0.15 && beyond > 3.0 * moved &&
                                    curvature * abs(newton) < 0.5 * abs(slope));
        if (converged && beyond == 0.0)
            root = Root(true, depth + newton, gradient);

        // Where the ray is outside the element, no more turns would come nearer to it.
        bool sure = abs(height) > doubt || lengthIn(cell, keptNear(cell, at + toRay) - at) < 0.01;
        // A step that was taken before any sign was known may have gone past a root.
        bool overshot = known.y == 0.0 && depth > known.x && newton < 0.0;
        bool crossed = sure && (height * known.y < 0.0 || overshot);
        known = sure && !crossed ? vec2(depth, sign(height)) : known;
        float safe = safeStep(max(abs(height) - doubt, 0.0), sign(height) * slope, curvature);
        float next = depth + (newton < 0.0 ? max(safe, shortestStep * stride)
                                           : min(newton, max(safe, longestStep * stride)));
        if (crossed)
            next = newton < 0.0 && depth + newton > known.x ? depth + newton
                                                            : 0.5 * (depth + known.x);
        if (!sure || overshot)
            next = sure || 4.0 * curvature * doubt < slope * slope ? max(depth + newton, known.x)
                                                                   : depth;
        next = min(next, search.span.y);
        bool through = sure && !crossed && depth + safe >= search.span.y;
        goesOn = !passed && !through && ++turns < mostTurns;

        // The next root is at least as far off as that of the most curved parabola.
        search.span.x = passed ? max(depth + newton, search.span.x) +
                                     max(2.0 * abs(slope) / curvature, 3.0 * leastGap)
                        : goesOn ? search.span.x
                                 : search.span.y;
        at = keptNear(cell, at + toRay + (next - depth) * along);
        depth = next;
    } while (goesOn);
    return root;
}
