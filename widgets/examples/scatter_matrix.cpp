#include "widgets/examples/scatter_matrix.h"

#include "core/base/even_points.h"
#include "widgets/common/convert.h"
#include "widgets/common/theme.h"
#include "widgets/gizmos/gizmo.h"

#include <QMouseEvent>
#include <QPainter>

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

constexpr int bins = 64;

/// For each of some voxels, spread evenly: the level of each feature, and then its factor.
using Rows = std::vector<std::vector<float>>;

Rows sampleVoxels(const Classifier& classifier) {
    Rows rows(30'000);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const Int3 voxel = evenPointInCube(i) * Vec3(classifier.factors.size);
        for (const auto& feature : classifier.features)
            rows[i].push_back(float(feature->levels.at(voxel)));
        rows[i].push_back(float(classifier.factors.at(voxel)));
    }
    return rows;
}

QImage plotOf(const Rows& rows, std::size_t across, std::size_t up) {
    const auto binOf = [](float level) { return std::min(int(level * bins), bins - 1); };
    const bool histogram = across == up;
    std::vector<Vec2> sums(std::size_t(bins) * bins, Vec2(0));
    for (const std::vector<float>& row : rows)
        sums[(histogram ? 0 : binOf(row[up])) * bins + binOf(row[across])] += Vec2(row.back(), 1);
    const double most = std::log1p(double(rows.size()) / (histogram ? 1 : 300));
    QImage image(bins, bins, QImage::Format_RGB32);
    for (int y = 0; y < bins; ++y)
        for (int x = 0; x < bins; ++x) {
            const Vec2& sum = sums[(histogram ? 0 : y) * bins + x];
            const double share = std::min(std::log1p(sum.y) / most, 1.0);
            const Vec3 ink =
                glm::mix(fromQt(theme::muted), fromQt(keptInk), sum.x / std::max(sum.y, 1.0));
            const double strength = histogram   ? (y < share * bins ? 0.55 : 0)
                                    : sum.y > 0 ? 0.15 + 0.65 * share
                                                : 0;
            image.setPixelColor(x, bins - 1 - y,
                                toQt(glm::mix(fromQt(theme::well), ink, strength)));
        }
    return image;
}

} // namespace

ScatterMatrix::ScatterMatrix() {
    setMinimumSize(120, 110);
    setAccessibleName("Scatterplot matrix");
    setToolTip("<qt>The examples among the voxels, for each pair of features. A feature helps if "
               "it parts the "
               "examples to keep from those to hide. Right-click an example to remove it.</qt>");
}

void ScatterMatrix::setClassifier(const std::shared_ptr<const Classifier>& classifier,
                                  const QString& hint) {
    if (std::exchange(hint_, hint) == hint && classifier == shown_.lock() &&
        (classifier || plots_.empty()))
        return;
    shown_ = classifier;
    names_.clear();
    plots_.clear();
    update();
    if (!classifier)
        return;
    examples_ = classifier->vectors;
    const Rows rows = sampleVoxels(*classifier);
    for (std::size_t up = 0; up < classifier->features.size(); ++up) {
        names_ << toQt(classifier->features[up]->name);
        for (std::size_t across = 0; across <= up; ++across)
            plots_.push_back({across, up, plotOf(rows, across, up)});
    }
}

QRectF ScatterMatrix::areaOf(std::size_t across, std::size_t up) const {
    const QRectF whole = QRectF(rect()).adjusted(6, 4, -4, -18);
    const QSizeF each = whole.size() / double(names_.size());
    return {whole.topLeft() + QPointF(double(across) * each.width(), double(up) * each.height()),
            each - QSizeF(3, 3)};
}

QPointF ScatterMatrix::positionOf(std::size_t example, std::size_t across, std::size_t up) const {
    const QRectF area = areaOf(across, up);
    const auto& [keeps, levels] = examples_[example];
    const double height = across != up ? levels[up] : keeps ? 0.65 : 0.35;
    return {area.left() + levels[across] * area.width(), area.bottom() - height * area.height()};
}

void ScatterMatrix::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setPen(theme::muted);
    if (plots_.empty())
        painter.drawText(rect().adjusted(20, 0, -20, 0), Qt::AlignCenter | Qt::TextWordWrap, hint_);
    painter.setFont(theme::font(11));
    painter.setRenderHint(QPainter::Antialiasing);
    for (const auto& [across, up, voxels] : plots_) {
        const QRectF area = areaOf(across, up);
        painter.drawImage(area, voxels);
        if (across != up)
            continue;
        const QString& name = names_[qsizetype(up)];
        painter.drawText(QRectF(area.left(), height() - 19, area.width(), 16), Qt::AlignCenter,
                         painter.fontMetrics().elidedText(name, Qt::ElideRight, int(area.width())));
        if (up > 0)
            painter.drawText(areaOf(0, up).adjusted(0, 1, -4, 0), Qt::AlignRight, "↑ " + name);
    }
    for (const Plot& plot : plots_)
        for (std::size_t i = 0; i < examples_.size(); ++i)
            paintExample(painter, positionOf(i, plot.across, plot.up), examples_[i].keeps,
                         names_.size() > 3 ? 3.5 : 5);
}

void ScatterMatrix::mousePressEvent(QMouseEvent* event) {
    for (const Plot& plot : plots_)
        for (std::size_t i = examples_.size(); event->button() == Qt::RightButton && i-- > 0;)
            if (QLineF(positionOf(i, plot.across, plot.up), event->position()).length() < 7) {
                Q_EMIT removalRequested(i);
                return;
            }
}

} // namespace lucida
