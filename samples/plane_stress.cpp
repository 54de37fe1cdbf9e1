#include "samples/plane_stress.h"

#include <cmath>

namespace lucida {
namespace {

using Element = std::array<std::size_t, 9>;
using Vectors = std::vector<Vec2>;

/// At one place in an element.
struct Strains {
    Strains(const LoadedPlate& plate, const Element& element, const Vec3& place) {
        const CellShape& shape = *CellShape::of(CellType::Quad9);
        std::array<Vec2, 9> slopes{};
        glm::dmat2 jacobian(0);
        for (int axis = 0; axis < 2; ++axis) { // A central difference is exact for a quadratic.
            const std::vector<double> after = shape.weightsAt(place + 0.5 * Mat3(1)[axis]);
            const std::vector<double> before = shape.weightsAt(place - 0.5 * Mat3(1)[axis]);
            for (std::size_t i = 0; i < 9; ++i)
                jacobian[axis] +=
                    (slopes[i][axis] = after[i] - before[i]) * plate.nodes[element[i]];
        }
        area = std::abs(glm::determinant(jacobian));
        for (std::size_t i = 0; i < 9; ++i) {
            const Vec2 gradient = slopes[i] * glm::inverse(jacobian);
            ofNodes[i] = {Vec3(gradient.x, 0, gradient.y), Vec3(0, gradient.y, gradient.x)};
        }
    }

    std::array<glm::dmat2x3, 9> ofNodes{}; ///< From each node's displacement.
    double area;
};

using Stiffness = std::array<std::array<glm::dmat2, 9>, 9>;

Stiffness stiffnessOf(const LoadedPlate& plate, const Element& element, const Mat3& hooke) {
    const double spread = std::sqrt(0.15);
    const std::array<Vec2, 3> gauss{
        {{0.5 - spread, 5.0 / 18}, {0.5, 8.0 / 18}, {0.5 + spread, 5.0 / 18}}};
    Stiffness stiffness;
    for (auto& row : stiffness)
        row.fill(glm::dmat2(0));
    for (const Vec2& u : gauss)
        for (const Vec2& v : gauss) {
            const Strains at(plate, element, {u.x, v.x, 0});
            for (std::size_t i = 0; i < 9; ++i)
                for (std::size_t k = 0; k < 9; ++k)
                    stiffness[i][k] += glm::transpose(at.ofNodes[i]) * hooke * at.ofNodes[k] *
                                       (at.area * u.y * v.y);
        }
    return stiffness;
}

double dot(const Vectors& a, const Vectors& b) {
    double sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i)
        sum += glm::dot(a[i], b[i]);
    return sum;
}

/// By conjugate gradients, scaled by the diagonal.
Vectors displacementsOf(const LoadedPlate& plate, const Mat3& hooke, const Progress& progress) {
    const std::size_t count = plate.nodes.size();
    std::vector<Stiffness> stiffnesses;
    Vectors diagonal(count, Vec2(0));
    for (const Element& element : plate.elements) {
        const Stiffness& own = stiffnesses.emplace_back(stiffnessOf(plate, element, hooke));
        for (std::size_t i = 0; i < 9; ++i)
            diagonal[element[i]] += Vec2(own[i][i][0][0], own[i][i][1][1]);
    }
    Vectors moves(count, Vec2(0));
    Vectors direction = moves;
    Vectors scaled = moves;
    Vectors residual = plate.forces;
    for (double first = 0, last = infinity;;) {
        for (std::size_t i = 0; i < count; ++i)
            scaled[i] = plate.fixed[i] ? Vec2(0) : residual[i] / diagonal[i];
        const double size = dot(residual, scaled);
        first = first > 0 ? first : size;
        if (!(size > 1e-12 * first))
            return moves;
        progress.report(std::max(std::log10(first / size) / 12, 0.0));
        for (std::size_t i = 0; i < count; ++i)
            direction[i] = scaled[i] + size / last * direction[i];
        Vectors forces(count, Vec2(0));
        for (std::size_t e = 0; e < stiffnesses.size(); ++e)
            for (std::size_t i = 0; i < 9; ++i)
                for (std::size_t k = 0; k < 9; ++k)
                    forces[plate.elements[e][i]] +=
                        stiffnesses[e][i][k] * direction[plate.elements[e][k]];
        const double stride = (last = size) / dot(direction, forces);
        for (std::size_t i = 0; i < count; ++i) {
            moves[i] += stride * direction[i];
            residual[i] -= stride * forces[i];
        }
    }
}

} // namespace

PlateSolution solvePlate(const LoadedPlate& plate, const Progress& progress) {
    const double nu = plate.poissonRatio;
    const Mat3 hooke =
        Mat3(1, nu, 0, nu, 1, 0, 0, 0, (1 - nu) / 2) * (plate.modulus / (1 - nu * nu));
    PlateSolution solution{displacementsOf(plate, hooke, progress), {}};
    std::vector<Vec4> sums(plate.nodes.size(), Vec4(0));
    for (const Element& element : plate.elements)
        for (std::size_t i = 0; i < 9; ++i) {
            const Strains at(plate, element, CellShape::of(CellType::Quad9)->places[i]);
            for (std::size_t k = 0; k < 9; ++k)
                sums[element[i]] +=
                    Vec4(hooke * at.ofNodes[k] * solution.displacements[element[k]], 1.0 / 9);
        }
    for (const Vec4& sum : sums)
        solution.stresses.push_back(Vec3(sum) / sum.w);
    return solution;
}

} // namespace lucida
