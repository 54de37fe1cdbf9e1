// The editor of a transfer function over value and gradient, with starting points to choose from.
#pragma once

#include "core/base/memo.h"
#include "widgets/materials/material_canvas.h"
#include "widgets/workbench.h"

namespace lucida {

class GradientCurve;
class PresetGallery;
class TaskBar;

class MaterialPanel : public QWidget {
public:
    /// Its actions suit the title bar of its dock.
    MaterialPanel(Workbench& workbench, TaskBar& tasks);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void addTools();
    /// Null unless it is a volume whose picture materials would change.
    NodePtr subject() const;
    bool isInSight() const;
    /// Has the histogram made, if it is in sight and out of date.
    void survey();
    void show(const BoundarySurvey* found);
    void lightSelection();
    void markPoint(const std::optional<Vec3>& point);

    Workbench& workbench_;
    TaskBar& tasks_;
    TransferModel model_;
    MaterialCanvas* canvas_;
    GradientCurve* curve_;
    PresetGallery* suggestions_;
    QWidget* side_;
    std::optional<Identity> surveyed_; ///< The voxels, or none if there is no subject.
    Identity surveyedData_;
    std::weak_ptr<int> running_;
    Document::Subscription subscription_;
};

} // namespace lucida
