// Finds the person that a ray meets.
#pragma once

#include "core/crowd/crowd.h"
#include "core/scene/probe.h"

namespace lucida {

struct PersonHit {
    std::uint32_t id;
    double distance;
};

/// To about a centimetre. Nothing while the crowd is still being simulated up to that time.
std::optional<PersonHit> personAlong(const Crowd& crowd, const PickRay& query);
/// That one, or else whoever it misses by least, within a metre. People are small and they move.
std::optional<PersonHit> personNear(const Crowd& crowd, const PickRay& query);
/// For NodeKind::pick. It meets the floor as well, if that is shown.
std::optional<double> pickCrowd(const Node& node, const PickRay& query);

} // namespace lucida
