// The walker from the neck down: a jumper, trousers, shoes and hands.

#include "core/crowd/walker/anatomy.h"
#include "core/crowd/walker/loft.h"

namespace lucida {
namespace {

using namespace anatomy;

/// Where along some measure a skin passes from one part to the next.
struct Handover {
    BodyPart next;
    Range zone;
};

Skin chained(double measure, BodyPart first, std::initializer_list<Handover> handovers, int side) {
    std::vector<std::pair<float, std::uint16_t>> weights{{1, jointOf(first, side)}};
    for (const auto& [next, zone] : handovers) {
        const float passed = weights.back().first *
                             float(glm::smoothstep(0.0, 1.0, (measure - zone.low) / zone.width()));
        weights.back().first -= passed;
        weights.emplace_back(passed, jointOf(next, side));
    }
    return Skin::of(weights);
}

/// Folds of cloth about a height. They run round the limb on a slant, and wander.
double folds(const Vec3& point, double angle, double height, double spread, double spacing) {
    const double wander =
        1.3 * std::sin(2 * angle + 23 * height) + 0.8 * std::sin(3 * angle + 31 * point.z);
    return bump((point.z - height) / spread) * std::sin(6.283 * point.z / spacing + wander) *
           (0.65 + 0.35 * std::cos(angle + 40 * point.z));
}

/// The seat of the trousers is one surface with it, so neither shows through the other when coarse.
void addJumper(SkinnedMesh& mesh) {
    constexpr int ringsPerSection = 7;
    const Shape trunk = loft({{{0, 0.005, 0.795}},
                              {{0, 0.005, 0.812}, 0.045, 0.050, 0.066},
                              {{0, 0.005, 0.86}, 0.090, 0.074, 0.094},
                              {{0, 0.005, 0.903}, 0.140, 0.092, 0.107},
                              {{0, 0.005, 0.919}, 0.156, 0.099, 0.112},
                              {{0, 0.005, 0.924}, 0.172, 0.109, 0.121},
                              {{0, 0.005, 0.958}, 0.170, 0.108, 0.118},
                              {{0, 0.002, 0.985}, 0.172, 0.115, 0.117},
                              {{0, 0, 1.05}, 0.162, 0.114, 0.102},
                              {{0, 0, 1.13}, 0.156, 0.111, 0.095},
                              {{0, 0, 1.22}, 0.161, 0.116, 0.102},
                              {{0, 0, 1.31}, 0.169, 0.118, 0.112},
                              {{0, 0.005, 1.385}, 0.180, 0.098, 0.107},
                              {{0, 0.012, 1.437}, 0.174, 0.072, 0.086},
                              {{0, 0.016, 1.468}, 0.122, 0.061, 0.066},
                              {{0, 0.014, 1.492}, 0.070, 0.059, 0.058},
                              {{0, 0.012, 1.507}, 0.060, 0.058, 0.057},
                              {{0, 0.012, 1.500}, 0.048, 0.047, 0.047},
                              {{0, 0.012, 1.49}}},
                             2.35, [](const Vec3& at, double angle) {
                                 return 0.0028 * folds(at, angle, 1.03, 0.06, 0.055) +
                                        0.002 * bump((at.z - 1.17) / 0.12) *
                                            std::sin(9 * angle + 14 * at.z * std::sin(angle));
                             });
    const auto ribbed = [](Range plain) {
        return [=](const Vec3& at) {
            const double inside = std::min(at.z - plain.low, plain.high - at.z);
            return Vec3(inside < -0.04 ? 1 : 0.72 + 0.28 * glm::smoothstep(0.0, 0.008, inside));
        };
    };
    addShape(mesh, trunk, {18 * ringsPerSection, 82},
             {[](const Vec3& at) {
                  return chained(at.z, Pelvis, {{Spine, {0.98, 1.14}}, {Chest, {1.15, 1.32}}}, 1);
              },
              Tint::Top, ribbed({0.96, 1.492}), 4 * ringsPerSection, Tint::Trousers});

    const Shape sleeve = loft({{{0.160, 0.012, 1.452}},
                               {{0.168, 0.012, 1.441}, 0.034, 0.036, 0.038},
                               {{0.178, 0.012, 1.405}, 0.052, 0.055, 0.057},
                               {{0.191, 0.013, 1.34}, 0.052, 0.056, 0.057},
                               {{0.206, 0.016, 1.25}, 0.047, 0.051, 0.052},
                               {{0.219, 0.020, 1.16}, 0.043, 0.044, 0.046},
                               {{0.226, 0.018, 1.10}, 0.043, 0.045, 0.044},
                               {{0.234, 0.010, 1.02}, 0.039, 0.043, 0.041},
                               {{0.241, 0, 0.94}, 0.033, 0.037, 0.036},
                               {{0.243, -0.004, 0.905}, 0.026, 0.031, 0.031},
                               {{0.245, -0.008, 0.872}, 0.024, 0.030, 0.030},
                               {{0.245, -0.008, 0.872}}},
                              2, [](const Vec3& at, double angle) {
                                  return 0.003 * folds(at, angle, 1.14, 0.06, 0.04) +
                                         0.002 * folds(at, angle, 0.96, 0.035, 0.03);
                              });
    for (const int side : {1, -1})
        addShape(mesh, sleeve, {77, 40},
                 {[=](const Vec3& at) {
                      return chained(at.z, Chest, {{Shoulder, {1.47, 1.38}}, {Elbow, {1.18, 1.08}}},
                                     side);
                  },
                  Tint::Top, ribbed({0.905, 2})},
                 side);
}

void addTrousers(SkinnedMesh& mesh) {

    const Shape leg = loft({{{0.068, 0.005, 0.945}},
                            {{0.072, 0.005, 0.934}, 0.064, 0.068, 0.076},
                            {{0.077, 0.005, 0.902}, 0.085, 0.092, 0.105},
                            {{0.086, 0.002, 0.83}, 0.087, 0.092, 0.106},
                            {{0.091, -0.002, 0.73}, 0.080, 0.085, 0.086},
                            {{0.095, -0.005, 0.62}, 0.069, 0.073, 0.071},
                            {{0.097, -0.008, 0.51}, 0.059, 0.065, 0.058},
                            {{0.098, 0, 0.42}, 0.057, 0.056, 0.063},
                            {{0.100, 0.008, 0.32}, 0.054, 0.052, 0.064},
                            {{0.100, 0.015, 0.21}, 0.047, 0.049, 0.053},
                            {{0.100, 0.018, 0.125}, 0.045, 0.051, 0.049},
                            {{0.100, 0.018, 0.085}, 0.046, 0.055, 0.050},
                            {{0.100, 0.018, 0.085}}},
                           2.1, [](const Vec3& at, double angle) {
                               return 0.003 * folds(at, angle, 0.49, 0.07, 0.05) +
                                      0.0035 * folds(at, angle, 0.15, 0.05, 0.042) +
                                      0.002 * folds(at, angle, 0.8, 0.05, 0.06);
                           });
    for (const int side : {1, -1})
        addShape(
            mesh, leg, {96, 48},
            {[=](const Vec3& at) {
                 return chained(at.z, Pelvis, {{Hip, {0.95, 0.80}}, {Knee, {0.56, 0.45}}}, side);
             },
             Tint::Trousers},
            side);
}

void addShoe(SkinnedMesh& mesh, int side) {
    // It is lofted from toe to heel, with the sole at the front, and then laid down.
    const auto section = [](double y, double halfWidth, double top) {
        return LoftSection{{0.1, 0.02, y}, halfWidth, 0.02, top - 0.02};
    };
    const Shape upright = loft({{{0.1, 0.022, -0.188}},
                                {{0.1, 0.022, -0.176}, 0.028, 0.018, 0.022},
                                section(-0.14, 0.044, 0.054),
                                section(-0.095, 0.049, 0.064),
                                section(-0.045, 0.044, 0.092),
                                section(0.005, 0.040, 0.112),
                                section(0.05, 0.039, 0.105),
                                section(0.076, 0.027, 0.085),
                                {{0.1, 0.035, 0.085}}},
                               2.8);
    addShape(
        mesh,
        [=](double along, double angle) {
            const Vec3 point = upright(along, angle);
            return Vec3(point.x, point.z, std::max(point.y, 0.0));
        },
        {40, 32},
        {[=](const Vec3& at) {
             return chained(at.y, Ankle, {{Toes, {-0.08, -0.13}}}, side);
         },
         Tint::Shoes,
         [](const Vec3& at) { return Vec3(0.4 + 0.6 * glm::smoothstep(0.014, 0.022, at.z)); }},
        side);
}

/// It hangs with the palm towards the thigh, and the fingers a little curled.
void addHand(SkinnedMesh& mesh, int side) {
    const Dressing bare{[=](const Vec3& at) {
                            return chained(at.z, Elbow, {{Wrist, {0.885, 0.85}}}, side);
                        },
                        Tint::Skin};
    addShape(mesh,
             loft({{{0.245, -0.008, 0.89}},
                   {{0.245, -0.008, 0.88}, 0.018, 0.025, 0.025},
                   {{0.247, -0.010, 0.85}, 0.018, 0.030, 0.028},
                   {{0.250, -0.012, 0.815}, 0.017, 0.040, 0.038},
                   {{0.251, -0.012, 0.78}, 0.013, 0.040, 0.039},
                   {{0.250, -0.012, 0.768}}},
                  2.4),
             {20, 20}, bare, side);
    const auto addFinger = [&](const Vec3& root, const Vec3& way, const Vec3& curl, double radius) {
        std::vector<LoftSection> sections;
        for (const double t : {-0.15, -0.05, 0.3, 0.62, 0.92, 1.0}) {
            const double r = t < -0.1 || t == 1 ? 0 : radius * (1 - 0.25 * t);
            sections.push_back({root + way * t + curl * t * t, r, r, r});
        }
        addShape(mesh, loft(sections), {15, 10}, bare, side);
    };
    for (const auto& [y, length] :
         {std::pair{-0.041, 0.074}, {-0.021, 0.082}, {-0.002, 0.077}, {0.016, 0.062}})
        addFinger({0.251, y, 0.785}, {0, 0, -length}, {-0.028, 0, 0}, 0.0102);
    addFinger({0.241, -0.034, 0.842}, {-0.012, -0.04, -0.078}, {-0.004, 0.016, 0}, 0.013);
}

} // namespace

void anatomy::addBody(SkinnedMesh& mesh) {
    addJumper(mesh);
    addTrousers(mesh);
    for (const int side : {1, -1}) {
        addShoe(mesh, side);
        addHand(mesh, side);
    }
    addShape(mesh,
             loft({{{0, 0.014, 1.475}},
                   {{0, 0.014, 1.485}, 0.052, 0.050, 0.050},
                   {{0, 0.011, 1.53}, 0.049, 0.049, 0.049},
                   {{0, 0.008, 1.58}, 0.051, 0.050, 0.056},
                   {{0, 0.008, 1.615}, 0.045, 0.045, 0.055},
                   {{0, 0.008, 1.62}}}),
             {15, 32},
             {[](const Vec3& at) {
                  return chained(at.z, Chest, {{Neck, {1.48, 1.53}}, {Head, {1.535, 1.59}}}, 1);
              },
              Tint::Skin});
}

} // namespace lucida
