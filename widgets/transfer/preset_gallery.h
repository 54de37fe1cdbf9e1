// The presets, each with a thumbnail of what it would make of the current volume.
#pragma once

#include "core/base/memo.h"
#include "core/transfer/presets.h"
#include "widgets/views/picture_feed.h"
#include "widgets/workbench.h"

#include <QListWidget>
#include <QTimer>

namespace lucida {

class PresetGallery : public QListWidget {
    Q_OBJECT

public:
    explicit PresetGallery(Workbench& workbench,
                           const std::vector<Preset>& standing = builtInPresets());

    /// They follow the standing ones.
    void setUserPresets(const std::vector<Preset>& presets);
    /// Shows only those whose name or description has every word of `text`.
    void filter(const QString& text);
    /// Null if there is none at that position in the viewport.
    const Preset* presetAt(const QPoint& position) const;
    void reveal(const std::string& name);

    QSize sizeHint() const override;

protected:
    void showEvent(QShowEvent* event) override;

private:
    struct Entry {
        Preset preset;
        QListWidgetItem* item;
        std::optional<FrameRequest> shown{}; ///< What its thumbnail is of.
    };

    void add(const std::vector<Preset>& presets);
    void apply(const QListWidgetItem* item);
    FrameRequest requestFor(const Preset& preset, const Node& node) const;
    void forgetOtherData();
    /// Asks for the first thumbnail in sight that is out of date.
    void drawNext();
    void setThumbnail(Entry& entry, const QImage& picture);

    Workbench& workbench_;
    std::size_t standing_;
    std::vector<Entry> entries_;
    Entry* drawing_ = nullptr;
    QString filter_;
    QTimer settle_;
    PictureFeed feed_;
    Identity data_;
    Document::Subscription subscription_;
};

} // namespace lucida
