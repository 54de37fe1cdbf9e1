// The fields along the selected plot line, or else the first, which follow it as it is dragged.
#pragma once

#include "core/scene/document.h"
#include "widgets/common/task_bar.h"
#include "widgets/panels/line_chart.h"

namespace lucida {

class PlotPanel : public LineChart {
    Q_OBJECT

public:
    /// Its action suits the title bar of its dock.
    PlotPanel(Document& document, TaskBar& tasks);

    /// As CSV.
    void exportTo(const QString& path);

protected:
    void showEvent(QShowEvent* event) override;

private:
    /// All that a plot depends on.
    struct Subject {
        Scene scene;
        Vec3 from;
        Vec3 to;
        std::size_t count;

        bool plotsLike(const Subject& other) const;
    };

    std::optional<Subject> subject() const;
    void refresh();

    Document& document_;
    TaskBar& tasks_;
    QAction* export_;
    std::optional<Subject> begun_;
    /// Expires when the latest sampling ends, in whatever way. Changes until then wait for it.
    std::weak_ptr<void> running_;
    QTimer retry_;
    Document::Subscription subscription_;
};

} // namespace lucida
