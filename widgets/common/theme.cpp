#include "widgets/common/theme.h"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>
#include <QProxyStyle>
#include <QSvgRenderer>

namespace lucida::theme {
namespace {

QByteArray resource(const QString& path) {
    QFile file(path);
    return file.open(QFile::ReadOnly) ? file.readAll() : QByteArray();
}

/// Gives an SVG's `currentColor` the colour of the icon's state.
class TintedIcon final : public QIconEngine {
public:
    explicit TintedIcon(QByteArray svg) : svg_(std::move(svg)) {}

    QIconEngine* clone() const override { return new TintedIcon(svg_); }

    void paint(QPainter* painter, const QRect& area, QIcon::Mode mode,
               QIcon::State state) override {
        QColor color = mode == QIcon::Normal ? muted.lighter(115) : text;
        if (state == QIcon::On)
            color = accent.lighter(120);
        if (mode == QIcon::Disabled)
            color = faint.darker(115);
        QSvgRenderer(QByteArray(svg_).replace("currentColor", color.name().toLatin1()))
            .render(painter, area);
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        if (size.isEmpty())
            return {};
        QPixmap result(size);
        result.fill(Qt::transparent);
        QPainter painter(&result);
        paint(&painter, result.rect(), mode, state);
        return result;
    }

private:
    QByteArray svg_;
};

/// Brings Qt's own dialogs into line with the rest.
class Style final : public QProxyStyle {
public:
    Style() : QProxyStyle("Fusion") {}

    QIcon standardIcon(StandardPixmap which, const QStyleOption* option,
                       const QWidget* widget) const override {
        static const QMap<StandardPixmap, QString> ours{{SP_ArrowBack, "back"},
                                                        {SP_ArrowForward, "forward"},
                                                        {SP_FileDialogToParent, "up"},
                                                        {SP_FileDialogNewFolder, "new-folder"},
                                                        {SP_FileDialogListView, "list"},
                                                        {SP_FileDialogDetailedView, "details"},
                                                        {SP_DirIcon, "group"},
                                                        {SP_DirHomeIcon, "group"},
                                                        {SP_FileIcon, "file"},
                                                        {SP_ComputerIcon, "computer"},
                                                        {SP_DriveHDIcon, "computer"},
                                                        {SP_MessageBoxWarning, "warning"},
                                                        {SP_LineEditClearButton, "close"}};
        return ours.contains(which) ? icon(ours[which])
                                    : QProxyStyle::standardIcon(which, option, widget);
    }

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* data) const override {
        // A click on a slider's groove goes straight there.
        if (hint == SH_Slider_AbsoluteSetButtons)
            return Qt::LeftButton;
        return hint == SH_DialogButtonBox_ButtonsHaveIcons
                   ? 0
                   : QProxyStyle::styleHint(hint, option, widget, data);
    }
};

QPalette darkPalette() {
    QPalette palette(text, raised, border, well, border, text, Qt::white, well, window);
    palette.setColor(QPalette::AlternateBase, panel);
    palette.setColor(QPalette::Highlight, selection);
    palette.setColor(QPalette::HighlightedText, text);
    palette.setColor(QPalette::PlaceholderText, faint);
    palette.setColor(QPalette::Link, accent);
    for (const auto role : {QPalette::Text, QPalette::WindowText, QPalette::ButtonText})
        palette.setColor(QPalette::Disabled, role, faint);
    return palette;
}

} // namespace

QFont font(int pixels, QFont::Weight weight) {
    QFont result("Inter");
    result.setStyleHint(QFont::SansSerif, QFont::NoSubpixelAntialias);
    result.setPixelSize(pixels);
    result.setWeight(weight);
    return result;
}

QIcon icon(const QString& name) {
    return QIcon(new TintedIcon(resource(":/icons/" + name + ".svg")));
}

void apply() {
    QApplication::setStyle(new Style);
    QApplication::setPalette(darkPalette());
    QApplication::setFont(font());
    QApplication::setWindowIcon(QIcon(":/icons/lucida.svg"));
    QString sheet = resource(":/theme.qss");
    for (const auto& [name, color] : {std::pair{"@well", well},
                                      {"@window", window},
                                      {"@panel", panel},
                                      {"@raised", raised},
                                      {"@border", border},
                                      {"@faint", faint},
                                      {"@muted", muted},
                                      {"@text", text},
                                      {"@accent", accent},
                                      {"@selection", selection}})
        sheet.replace(name, color.name());
    qApp->setStyleSheet(sheet);
}

} // namespace lucida::theme
