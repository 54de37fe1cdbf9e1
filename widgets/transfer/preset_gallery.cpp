#include "widgets/transfer/preset_gallery.h"

#include "widgets/common/color_ramp.h"
#include "widgets/common/theme.h"

#include <QPainter>
#include <QScrollBar>

#include <algorithm>

namespace lucida {
namespace {

constexpr QSize thumbnailSize(88, 72);
constexpr QSize cellSize(98, 100);
constexpr int rampHeight = 6;

TransferFunction appliedTo(const Preset& preset, const Node& node) {
    const TransferFunction& current = node.get(*node.kind->transfer);
    return preset.applied(current, node.shownField()->statistics, current.colorRange());
}

QString tipFor(const Preset& preset) {
    QStringList lines{toQt(preset.name)};
    if (!preset.description.empty())
        lines << toQt(preset.description);
    if (preset.colorBlindSafe)
        lines << "Safe for colour-blind readers";
    lines << (preset.kind == Preset::Kind::ColorMap ? "Changes the colours only"
                                                    : "Changes colours and opacity");
    return plainTip(lines.join('\n'));
}

} // namespace

PresetGallery::PresetGallery(Workbench& workbench)
    : workbench_(workbench), feed_(workbench.renderer, RenderThread::Urgency::Background),
      subscription_(workbench.document.observe([this] {
          setEnabled(workbench_.document.coloredNode() != nullptr);
          settle_.start();
      })) {
    setViewMode(IconMode);
    setMovement(Static);
    setResizeMode(Adjust);
    setIconSize(thumbnailSize);
    setGridSize(cellSize);
    setVerticalScrollMode(ScrollPerPixel);
    setFont(theme::font(12));
    setMinimumWidth(cellSize.width() + 16);
    for (const Preset& preset : builtInPresets()) {
        auto* item = new QListWidgetItem(toQt(preset.name), this);
        item->setToolTip(tipFor(preset));
        item->setSizeHint(cellSize - QSize(2, 2));
        setThumbnail(entries_.emplace_back(Entry{preset, item}), {});
    }
    connect(this, &QListWidget::itemClicked, this, &PresetGallery::apply);
    connect(this, &QListWidget::itemActivated, this, &PresetGallery::apply);

    settle_.setSingleShot(true);
    settle_.setInterval(300);
    connect(&settle_, &QTimer::timeout, this, &PresetGallery::drawNext);
    connect(verticalScrollBar(), &QScrollBar::valueChanged, this, &PresetGallery::drawNext);
    connect(verticalScrollBar(), &QScrollBar::rangeChanged, &settle_, qOverload<>(&QTimer::start));
    connect(&feed_, &PictureFeed::arrived, this,
            [this](const std::shared_ptr<const Picture>& picture) {
                if (!picture->finished || !drawing_)
                    return;
                setThumbnail(*std::exchange(drawing_, nullptr), wrapImage(picture->image));
                if (!settle_.isActive())
                    drawNext();
            });
}

QSize PresetGallery::sizeHint() const {
    return {2 * cellSize.width() + 18, 400};
}

void PresetGallery::showEvent(QShowEvent* event) {
    QListWidget::showEvent(event);
    settle_.start();
}

void PresetGallery::apply(const QListWidgetItem* item) {
    const Preset& preset = std::ranges::find(entries_, item, &Entry::item)->preset;
    if (const NodePtr node = workbench_.document.coloredNode())
        workbench_.document.edit("apply " + preset.name, [&](Scene& scene) {
            scene.set(node->id, *node->kind->transfer, appliedTo(preset, *node));
        });
    clearSelection(); // A preset is a starting point, not a state that the function stays in.
}

FrameRequest PresetGallery::requestFor(const Preset& preset, const Node& node) const {
    Node alone = node;
    alone.children.clear();
    alone.set(node_property::visible, true);
    alone.set(*node.kind->transfer, appliedTo(preset, node));
    const QSize pixels = (thumbnailSize - QSize(0, rampHeight)) * devicePixelRatioF();
    FrameRequest request{.size = {pixels.width(), pixels.height()}, .passes = 4};
    request.scene.add(alone);
    request.camera =
        defaultCamera(request.scene.bounds(), double(pixels.width()) / pixels.height());
    request.camera.zoom(1.25);
    return request;
}

void PresetGallery::drawNext() {
    const NodePtr node = workbench_.document.coloredNode();
    if (drawing_ || !isVisible())
        return;
    for (Entry& entry : entries_) {
        if (!node && std::exchange(entry.shown, std::nullopt))
            setThumbnail(entry, {});
        if (!node || !visualItemRect(entry.item).intersects(viewport()->rect())) {
            entry.shown.reset(); // It would keep the data of a closed scene in memory.
            continue;
        }
        const FrameRequest request = requestFor(entry.preset, *node);
        if (!drawing_ && !(entry.shown && entry.shown->drawsLike(request))) {
            entry.shown = request;
            drawing_ = &entry;
            feed_.request(request);
        }
    }
}

void PresetGallery::setThumbnail(Entry& entry, const QImage& picture) {
    QPixmap thumbnail(thumbnailSize * devicePixelRatioF());
    thumbnail.setDevicePixelRatio(devicePixelRatioF());
    thumbnail.fill(Qt::transparent);
    const QRect area({0, 0}, thumbnailSize);
    QPainter painter(&thumbnail);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme::well);
    painter.drawRoundedRect(area, 4, 4);
    painter.setCompositionMode(QPainter::CompositionMode_SourceAtop);
    painter.drawImage(area.adjusted(0, 0, 0, -rampHeight), picture);
    if (const TransferFunction& function = entry.preset.function;
        entry.preset.kind != Preset::Kind::Fitted)
        painter.drawImage(area.adjusted(0, area.height() - rampHeight, 0, 0),
                          colorRamp(function, function.colorRange(), thumbnail.width()));
    painter.end();
    QIcon icon(thumbnail);
    icon.addPixmap(thumbnail, QIcon::Selected);
    entry.item->setIcon(icon);
}

} // namespace lucida
