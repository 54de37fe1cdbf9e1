// Where the people of a crowd are at any time. They move on a stage that is in metres with z up.
#pragma once

#include "core/base/math.h"
#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>

namespace lucida {

struct Person {
    std::uint32_t id = 0; ///< Below Motion::count().
    glm::vec3 position{0};
    glm::vec2 facing{1, 0};
    float speed = 0;
    /// The way that as many steps would have covered, had all been of full length.
    float paced = 0;
    float height = 0; ///< If it is known.
};

/// The share of a full step that is taken at a speed. Below a stroll, steps grow both shorter and
/// fewer, and a person who only sways stands.
inline float swingAt(float speed) {
    return std::sqrt(glm::clamp(speed, 0.0F, 1.0F)) * glm::smoothstep(0.06F, 0.2F, speed);
}

/// What a distance that is walked at that speed adds to Person::paced.
inline float pacedOver(float distance, float speed) {
    return distance / glm::max(swingAt(speed), 0.3F);
}

/// Turns a unit vector towards a direction, by no more than `radians`.
glm::vec2 turnedTowards(const glm::vec2& facing, const glm::vec2& direction, float radians);
/// Part of the way from one moment of a person to the next.
Person between(const Person& from, const Person& to, float fraction);

/// From 0 to 1, and the same on every run and machine.
inline float randomOf(std::uint32_t id, std::uint32_t salt) {
    // The finalizer of MurmurHash3 (A. Appleby).
    std::uint32_t bits = id * 0x9e3779b9U + salt * 0x7f4a7c15U + 1;
    bits = (bits ^ bits >> 16U) * 0x85ebca6bU;
    bits = (bits ^ bits >> 13U) * 0xc2b2ae35U;
    return float((bits ^ bits >> 16U) >> 8U) / 16777216;
}

/// Safe to use from several threads.
class Motion {
public:
    virtual ~Motion() = default;

    /// Of all who ever appear.
    virtual std::size_t count() const = 0;
    /// In seconds. Earlier and later times show its ends.
    virtual double duration() const = 0;
    /// Those who are there, in the order of their ids.
    virtual std::vector<Person> peopleAt(double seconds) const = 0;
    /// The same for some of them.
    virtual std::vector<std::optional<Person>> find(const std::vector<std::uint32_t>& ids,
                                                    double seconds) const = 0;
    /// False if those would take longer than the GUI thread can wait.
    virtual bool isReadyAt(double /*seconds*/) const { return true; }

    /// How far back from the latest time it can look at no cost.
    virtual double memorySeconds() const { return infinity; }

    /// Positions are from here, so that floats serve for map coordinates.
    Vec3 origin{0};
    Box area;                     ///< Of all positions.
    std::vector<glm::vec3> floor; ///< The corners of triangles.
};

/// For each of them, the people on a square metre about them. A neighbour counts for less with the
/// square of the distance, and for nothing from `densityRadius` on.
std::vector<float> densitiesOf(const std::vector<Person>& people);
inline constexpr float densityRadius = 1.5;

/// Triangles that fill what an odd number of the rings enclose. No two rings may cross.
std::vector<glm::vec3> floorWithin(const std::vector<std::vector<Vec2>>& rings, double height = 0);
std::vector<glm::vec3> floorUnder(const Box& area, double margin);

} // namespace lucida
