// People who cross a square, each from side to side, and steer around each other and what stands
// in it. A step depends on nothing but the one before.
#pragma once

#include "core/crowd/motion.h"

namespace lucida {

/// All that is within `radius` of a line. Walkers go round a pillar, and turn back at a wall.
struct Obstacle {
    glm::vec2 from{0};
    glm::vec2 to{0};
    float radius = 0;

    bool isWall() const { return from != to; }
    /// To the nearest point of the line.
    glm::vec2 offsetFrom(const glm::vec2& place) const;
};

/// About the origin.
struct Site {
    glm::vec2 halfSize{1};
    std::vector<Obstacle> obstacles{};
};

struct Walker {
    glm::vec2 position{0};
    glm::vec2 velocity{0};
    glm::vec2 facing{1, 0};
    glm::vec2 goal{0};
    float paced = 0;
    float rest = 0; ///< The seconds for which it will go on standing.
};

class Steering {
public:
    static constexpr float stepSeconds = 0.2F;
    /// No two come nearer than this, and none nearer to an obstacle than half of it.
    static constexpr float leastDistance = 0.46F;

    /// `pace` is the mean of the speeds that they would choose. With none, they stand.
    Steering(Site site, float pace) : site_(std::move(site)), pace_(pace) {}

    /// As many of `count` as there is room for.
    std::vector<Walker> start(std::size_t count) const;
    std::vector<Walker> advance(const std::vector<Walker>& walkers, int step) const;

private:
    /// Something to keep clear of, as one walker sees it.
    struct Encounter {
        glm::vec2 offset;
        glm::vec2 velocity;
        float radius; ///< Beyond a person's.
    };

    float paceOf(std::uint32_t id) const { return pace_ * (0.84F + 0.32F * randomOf(id, 1)); }
    glm::vec2 goalFrom(const glm::vec2& place, std::uint32_t id, int step) const;
    Walker moved(Walker walker, std::uint32_t id, int step,
                 const std::vector<Encounter>& encounters) const;

    Site site_;
    float pace_;
};

} // namespace lucida
