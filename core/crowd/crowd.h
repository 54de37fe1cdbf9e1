// A character by itself, or many people drawn from it who follow a motion.
#pragma once

#include "core/crowd/character.h"
#include "core/crowd/recording.h"
#include "core/crowd/steering.h"
#include "core/scene/dataset.h"

namespace lucida {

/// How one person is drawn at one moment.
struct Figure {
    glm::mat4x3 toStage{1}; ///< From Character::toBody's coordinates.
    float phase = 0;
    float swing = 1;
};

/// What a node's settings make of its crowd.
struct CrowdPlan {
    std::size_t clip = 0;
    /// For a generated one.
    std::size_t count = 1;
    double density = 0.4;
    /// For a recorded one.
    std::string unit{};
    double frameRate = 0;

    bool operator==(const CrowdPlan&) const = default;
};

class Crowd final : public Dataset {
public:
    enum FieldIndex : std::size_t { Speed, Density };
    /// In a crowd, a person's swing is one of so many steps, and the phase one of the gait's own.
    /// That lets people share their poses.
    static constexpr int swingSteps = 32;

    /// With a site, any crowd is on that and not on a square that suits its count.
    explicit Crowd(CharacterPtr character, std::size_t count = 1,
                   std::optional<Site> site = std::nullopt);
    Crowd(CharacterPtr character, std::shared_ptr<const Recording> recording);
    std::shared_ptr<Crowd> varied(const CrowdPlan& plan) const;

    const CharacterPtr& character() const { return character_; }
    const Gait& gait() const { return character_->gaits[plan_.clip]; }
    const CrowdPlan& plan() const { return plan_; }
    /// Null unless it is recorded.
    const Recording* recording() const { return recording_.get(); }
    bool hasSite() const { return site_.has_value(); }
    /// Null for a character by itself.
    const Motion* motion() const { return motion_.get(); }

    /// From the stage to the data's own coordinates, and from the character's to its body's.
    const Mat4& stage() const { return stage_; }
    const Mat4& toBody() const { return toBody_; }
    /// Of the body in every pose of its gait.
    const Box& bodyBox() const { return bodyBox_; }

    std::vector<Person> peopleAt(double seconds) const;
    /// Unless it is `stepless`, the pose is one that others may share.
    Figure figureOf(const Person& person, double seconds, bool stepless = false) const;
    /// For each of them.
    static std::vector<float> valuesOf(const std::vector<Person>& people, std::size_t field);

    const NodeKind& kind() const override;
    Box bounds() const override { return bounds_; }
    int timeSteps() const override;
    double duration() const override { return motion_ ? motion_->duration() : gait().duration; }
    bool isReadyAt(double time) const override { return !motion_ || motion_->isReadyAt(time); }
    void catchUp(TimeGoal& goal, const Progress& progress) const override;
    const char* catchingUp() const override { return "Walking the crowd"; }
    void describe(Json& report) const override;
    /// That of the nearest person whose body the point may be in.
    std::optional<std::vector<double>> probe(const Vec3& point, std::size_t field, double time,
                                             bool nearest) const override;

private:
    void follow(const CrowdPlan& plan);
    /// The speed that the clip was made for, within reason.
    float pace() const;
    void measureFields();

    CharacterPtr character_;
    std::shared_ptr<const Recording> recording_;
    std::optional<Site> site_;
    CrowdPlan plan_;
    std::shared_ptr<const Motion> motion_;
    Mat4 stage_{1};
    Mat4 toBody_{1};
    Box bodyBox_;
    float stride_ = 0; ///< Of the body.
    Box bounds_;
};

/// The linear colours of a person's skin, hair, top, trousers and shoes.
std::array<glm::vec3, tintCount> tintsOf(std::uint32_t id);

} // namespace lucida
