// Each pair of features, with the examples over the voxels. Those that are kept are green.
#pragma once

#include "core/volume/examples/classifier.h"

#include <QImage>
#include <QWidget>

namespace lucida {

class ScatterMatrix : public QWidget {
    Q_OBJECT

public:
    ScatterMatrix();

    /// Without one it shows only `hint`.
    void setClassifier(const std::shared_ptr<const Classifier>& classifier, const QString& hint);
    /// In the plot of one feature across and another up. A feature against itself is a histogram.
    QPointF positionOf(std::size_t example, std::size_t across, std::size_t up) const;
    std::size_t featureCount() const { return names_.size(); }

    QSize sizeHint() const override { return {420, 180}; }

Q_SIGNALS:
    void removalRequested(std::size_t example);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    struct Plot {
        std::size_t across;
        std::size_t up;
        QImage voxels;
    };

    QRectF areaOf(std::size_t across, std::size_t up) const;

    std::weak_ptr<const Classifier> shown_;
    QString hint_;
    QStringList names_;
    std::vector<LabelledVector> examples_;
    std::vector<Plot> plots_;
};

} // namespace lucida
