#include "app/window/manual_viewer.h"

#include "widgets/common/controls.h"
#include "widgets/common/theme.h"

#include <QBoxLayout>
#include <QDialog>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

namespace lucida {
namespace {

class Pages final : public QTextBrowser {
public:
    Pages() {
        document()->setDocumentMargin(18);
        connect(this, &QTextBrowser::sourceChanged, this, &Pages::finishPage);
    }

    QVariant loadResource(int type, const QUrl& name) override {
        const QVariant found = QTextBrowser::loadResource(type, name);
        if (type != QTextDocument::ImageResource)
            return found;
        const double ratio = devicePixelRatioF();
        QImage image = QImage::fromData(found.toByteArray());
        image = image.scaledToWidth(int(std::min(image.width(), 780) * ratio),
                                    Qt::SmoothTransformation);
        image.setDevicePixelRatio(ratio);
        return image;
    }

private:
    /// Qt's Markdown is cramped, and has no anchors at headings.
    void finishPage(const QUrl& page) {
        for (QTextFrame* frame : document()->rootFrame()->childFrames())
            if (auto* table = qobject_cast<QTextTable*>(frame)) {
                QTextTableFormat format = table->format();
                format.setBorderCollapse(true);
                format.setBorderBrush(theme::border);
                format.setCellPadding(5);
                format.setBottomMargin(10);
                table->setFormat(format);
            }
        for (QTextBlock block = document()->begin(); block.isValid(); block = block.next())
            if (QTextCursor cursor(block);
                !cursor.currentTable() &&
                !block.blockFormat().hasProperty(QTextFormat::BlockCodeLanguage)) {
                QTextBlockFormat format = block.blockFormat();
                format.setTopMargin(format.headingLevel() > 0 ? 22 : block.textList() ? 4 : 10);
                format.setBottomMargin(block.textList() ? 4 : 10);
                cursor.setBlockFormat(format);
            }
        for (QTextBlock block = document()->begin(); block.isValid(); block = block.next())
            if (block.blockFormat().headingLevel() > 0 &&
                block.text().toLower().remove(',').replace(' ', '-') == page.fragment()) {
                moveCursor(QTextCursor::End);
                setTextCursor(QTextCursor(block));
            }
    }
};

} // namespace

void showManual(QWidget* parent) {
    auto* dialog = new QDialog(parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle("Manual");
    auto* pages = new Pages;
    QAction* back =
        makeAction(dialog, "Back", "back", QKeySequence::Back, [pages] { pages->backward(); });
    back->setEnabled(false);
    QObject::connect(pages, &QTextBrowser::backwardAvailable, back, &QAction::setEnabled);
    auto* row = new QHBoxLayout;
    row->addWidget(makeButton(back));
    row->addWidget(makeButton(makeAction(dialog, "Contents", "list", {}, [pages] {
        pages->setSource({"qrc:/manual/README.md#manual"});
    })));
    row->addStretch();
    auto* column = new QVBoxLayout(dialog);
    column->addLayout(row);
    column->addWidget(pages);
    dialog->resize(QSize(880, 860).boundedTo(parent->size()));
    dialog->show();
    pages->setSource({"qrc:/manual/README.md"});
}

} // namespace lucida
