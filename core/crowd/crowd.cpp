#include "core/crowd/crowd.h"

#include "core/base/units.h"
#include "core/crowd/crowd_properties.h"
#include "core/crowd/plaza.h"
#include "core/crowd/steering.h"
#include "core/crowd/trajectories.h"
#include "core/volume/statistics.h"
#include <algorithm>
#include <nlohmann/json.hpp>

namespace lucida {
namespace {

constexpr float tallest = 1.95F;

/// Near a bell curve about 1.72 m.
float heightOf(const Person& person) {
    return person.height > 0 ? person.height
                             : 1.51F + 0.21F * (randomOf(person.id, 4) + randomOf(person.id, 5));
}

} // namespace

Crowd::Crowd(CharacterPtr character, std::size_t count, std::optional<Site> site)
    : character_(std::move(character)), site_(std::move(site)) {
    up = {character_->upAxis};
    warnings = character_->warnings;
    follow({.clip = character_->usualClip, .count = count});
}

Crowd::Crowd(CharacterPtr character, std::shared_ptr<const Recording> recording)
    : character_(std::move(character)), recording_(std::move(recording)) {
    up = {2};
    unit = "m";
    warnings = recording_->warnings;
    follow({.clip = character_->usualClip,
            .unit = recording_->unit,
            .frameRate = recording_->frameRate});
}

std::shared_ptr<Crowd> Crowd::varied(const CrowdPlan& plan) const {
    auto copy = std::make_shared<Crowd>(*this);
    copy->follow(plan);
    if (!site_ && plan.count != plan_.count)
        copy->firstView.reset();
    return copy;
}

void Crowd::follow(const CrowdPlan& plan) {
    plan_ = plan;
    toBody_ = character_->toBody(plan.clip);
    bodyBox_ = gait().bounds.transformed(toBody_);
    stride_ = float(glm::length(Mat3(toBody_) * gait().stride));
    if (recording_) {
        motion_ =
            std::make_shared<Trajectories>(*recording_, metresPerUnit(plan.unit), plan.frameRate);
        stage_ = affine(Mat3(1), motion_->origin);
    } else if (plan.count > 1 || site_) {
        motion_ = std::make_shared<Plaza>(
            site_.value_or(Plaza::squareFor(plan.count, plan.density)), plan.count, pace());
        stage_ = Mat4(uprightAxes(Mat3(1)[character_->upAxis]) / glm::length(toBody_[0]));
    } else {
        motion_.reset();
        stage_ = glm::inverse(toBody_);
    }

    bounds_ = gait().bounds;
    bounds_.extend(Box{bounds_.low + gait().drift, bounds_.high + gait().drift});
    if (motion_) {
        const double scale = tallest / Character::bodyHeight;
        const Vec2 reach(scale * glm::length(Vec2(glm::max(bodyBox_.high, -bodyBox_.low))));
        Box box{motion_->area.low - Vec3(reach, 0),
                motion_->area.high + Vec3(reach, scale * bodyBox_.high.z)};
        for (const glm::vec3& corner : motion_->floor)
            box.extend(Vec3(corner));
        bounds_ = box.transformed(stage_);
    }
    measureFields();
}

float Crowd::pace() const {
    return gait().walks() ? float(std::clamp(stride_ / gait().duration, 0.8, 3.0)) : 0;
}

void Crowd::measureFields() {
    // A large generated crowd is not run for this. A small one like it has the same statistics.
    constexpr std::size_t enough = 400;
    std::shared_ptr<const Motion> sampled = motion_;
    double seconds = duration();
    if (!recording_ && motion_) {
        const Vec2 size = motion_->area.high - motion_->area.low;
        const std::size_t few = std::min(motion_->count(), enough);
        sampled = std::make_shared<Plaza>(
            Plaza::squareFor(few, double(motion_->count()) / (size.x * size.y)), few, pace());
        seconds = 10;
    }
    const int moments =
        sampled ? int(std::clamp<std::size_t>(400'000 / (sampled->count() + 1), 8, 200)) : 1;
    fields = {{.name = "speed", .statistics = {}, .unit = "m/s"},
              {.name = "density", .statistics = {}, .unit = "1/m²"}};
    std::array<std::vector<float>, 2> values{{{0}, {0}}};
    for (int i = 0; i < moments; ++i) {
        const std::vector<Person> people =
            sampled ? sampled->peopleAt(seconds * (i + 0.5) / moments) : peopleAt(0);
        for (const std::size_t field : {Speed, Density})
            std::ranges::copy(valuesOf(people, field), std::back_inserter(values[field]));
    }
    for (const std::size_t field : {Speed, Density})
        fields[field].statistics = measureValues(values[field]);
}

std::vector<Person> Crowd::peopleAt(double seconds) const {
    return motion_ ? motion_->peopleAt(seconds)
                   : std::vector{
                         Person{.speed = gait().walks() ? float(stride_ / gait().duration) : 0}};
}

Figure Crowd::figureOf(const Person& person, double seconds, bool stepless) const {
    const double cycles = gait().duration > 0 ? seconds / gait().duration : 0;
    if (!motion_) {
        // The very end of the timeline shows the end of the clip, and not its start again.
        const double phase = cycles == 1 ? 1 : glm::fract(cycles);
        return {glm::mat4(affine(Mat3(1), Mat3(toBody_) * gait().drift * phase)), float(phase)};
    }
    const float scale = heightOf(person) / float(Character::bodyHeight);
    const float build = character_->tinted ? randomOf(person.id, 6) * randomOf(person.id, 7) : 0;
    const float depth = character_->tinted ? scale * (0.92F + 0.3F * build) : scale;
    const float width = character_->tinted ? scale * (0.93F + 0.27F * build) : scale;
    const glm::vec2& facing = person.facing;
    const float phase =
        glm::fract(randomOf(person.id, 8) +
                   (gait().walks() ? person.paced / (stride_ * depth) : float(glm::fract(cycles))));
    const auto stepped = [stepless](float value, auto steps) {
        return stepless ? value : std::round(value * float(steps)) / float(steps);
    };
    return {{glm::vec3(facing * depth, 0), glm::vec3(-facing.y, facing.x, 0) * width,
             glm::vec3(0, 0, scale), person.position},
            stepped(phase, gait().steps()),
            gait().walks() ? stepped(swingAt(person.speed), swingSteps) : 1};
}

std::vector<float> Crowd::valuesOf(const std::vector<Person>& people, std::size_t field) {
    if (field == Density)
        return densitiesOf(people);
    std::vector<float> speeds(people.size());
    std::ranges::transform(people, speeds.begin(), &Person::speed);
    return speeds;
}

const NodeKind& Crowd::kind() const {
    return recording_ ? trajectoriesKind() : characterKind();
}

int Crowd::timeSteps() const {
    return recording_ ? int(recording_->frameCount) : 1;
}

void Crowd::describe(Json& report) const {
    if (motion_)
        report["agents"] = motion_->count();
    if (recording_) {
        report["frameRate"] = plan_.frameRate;
    } else {
        report["triangles"] = character_->mesh.triangles.size();
        std::vector<bool> used(character_->rig.bones.size());
        for (const Joint& joint : character_->rig.joints)
            used[joint.bone] = true;
        report["joints"] = std::ranges::count(used, true);
        report["clips"] = character_->gaits.size();
    }
    report["seconds"] = duration();
}

std::optional<std::vector<double>> Crowd::probe(const Vec3& point, std::size_t field, double time,
                                                bool /*nearest*/) const {
    const glm::vec3 place = transformPoint(glm::inverse(stage_), point);
    const std::vector<Person> people = peopleAt(time);
    std::optional<Person> nearest;
    double least = glm::length(Vec2(glm::max(bodyBox_.high, -bodyBox_.low)));
    for (const Person& person : people)
        if (const glm::vec3 offset = place - person.position;
            glm::length(glm::vec2(offset)) <= least &&
            Range{-0.1, heightOf(person) + 0.1}.contains(offset.z)) {
            least = glm::length(glm::vec2(offset));
            nearest = person;
        }
    if (!nearest)
        return std::nullopt;
    std::vector around{*nearest};
    std::ranges::copy_if(people, std::back_inserter(around), [&](const Person& other) {
        return other.id != nearest->id &&
               glm::length(glm::vec2(other.position - nearest->position)) < densityRadius;
    });
    return std::vector<double>{valuesOf(around, field)[0]};
}

void Crowd::catchUp(TimeGoal& goal, const Progress& progress) const {
    constexpr double step = Steering::stepSeconds;
    double from = std::min<double>(goal.wanted, motion_->duration());
    while (from > 0 && !motion_->isReadyAt(from))
        from = std::max(from - step, 0.0);
    for (double time = from; !goal.dropped && time <= goal.wanted + step; time += step) {
        const double end = std::min<double>(goal.wanted, motion_->duration());
        motion_->find({}, goal.reached = std::min(time, end));
        if (time >= end)
            break;
        progress.report((time - from) / (end - from));
    }
}

} // namespace lucida
