#pragma once

#include "app/inspectors/memory/atlas.h"

#include <QWidget>

namespace dai::app {

/// The 64K as a picture. From the top: a ribbon to true scale; the regions, each wide enough for
/// its name; flags with their addresses and BASIC's pointers; and the region that holds the
/// selection, opened into its parts.
class MapView final : public QWidget {
    Q_OBJECT
public:
    struct Cell {
        MemoryRange range;
        Area area = Area::nothing;
        QString label = {};
        QString note = {};  ///< Its second line.
        bool vacant = false;
        int left = 0;
        int right = 0;  ///< One past its last pixel.

        bool operator==(const Cell&) const = default;
    };
    struct Flag {
        QString name;  ///< Of the pointer that holds the value, if one does.
        Address value = 0;
        QRect place = {};

        bool operator==(const Flag&) const = default;
    };
    /// All that is drawn but the heat, so that an unchanged map is not drawn again.
    struct Drawing {
        std::vector<Cell> regions;
        std::vector<Cell> parts;
        std::vector<Flag> flags;
        Address highWater = 0;
        MemoryRange selection;

        bool operator==(const Drawing&) const = default;
    };

    MapView(const Atlas& atlas, QWidget* parent);

    /// Follows the atlas.
    void refresh(MemoryRange selection);
    void showHeat(bool shown);
    [[nodiscard]] const Drawing& drawing() const { return drawing_; }
    [[nodiscard]] QRect regionBand() const;
    [[nodiscard]] QRect partBand() const;
    /// What hovering there tells.
    [[nodiscard]] QString describe(QPoint point) const;

signals:
    void picked(dai::app::MemoryRange range);

private:
    static constexpr int mapMargin = 4;
    static constexpr int ribbonHeight = 4;
    static constexpr int funnelHeight = 7;
    static constexpr int leaderHeight = 2;
    static constexpr int laneHeight = 3;
    static constexpr int labelPadding = 7;
    static constexpr int poleGap = 3;
    static constexpr std::array<Address, 5> borderPointers{
        sysvar::HEAP, sysvar::TXTBGN, sysvar::STBBGN, sysvar::STBUSE, sysvar::SCRBOT};

    [[nodiscard]] static int xOf(const std::vector<Cell>& cells, int address);
    [[nodiscard]] static const Cell& cellAt(const std::vector<Cell>& cells, int x);
    [[nodiscard]] static Address addressAt(const Cell& cell, int x);

    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

    void fitFonts();
    [[nodiscard]] std::vector<Cell> regionCells(Address highWater) const;
    [[nodiscard]] std::vector<Cell> partCells(Area area) const;
    /// With up to `most` neighbours in each. Empty if their labels do not fit.
    [[nodiscard]] std::vector<Cell> joinedCells(Area area, std::size_t most, bool byKind) const;
    static void spread(std::vector<Cell>& cells, const std::vector<int>& leastWidths,
                       const QRect& band);
    [[nodiscard]] int flagWidth(const QString& name) const;
    [[nodiscard]] std::vector<Flag> flagsFor(const std::vector<Cell>& regions) const;
    [[nodiscard]] QRect heatBand(const QRect& above) const;
    [[nodiscard]] QRect flagBand() const;
    [[nodiscard]] const Flag* flagAt(QPoint point) const;
    [[nodiscard]] const std::vector<Cell>& cellsAt(QPoint point) const;
    [[nodiscard]] Address addressAt(QPoint point) const;

    void paintRibbon(QPainter& painter) const;
    void paintRegions(QPainter& painter, const QRegion& wanted) const;
    void paintFlags(QPainter& painter) const;
    void paintParts(QPainter& painter) const;
    void paintHeat(QPainter& painter, const QRect& band, const std::vector<Cell>& cells) const;

    const Atlas& atlas_;
    Drawing drawing_;
    /// What the cells were last laid out from. Measuring text is most of a refresh's cost.
    std::vector<Region> regionsLaidOut_;
    std::vector<Part> partsLaidOut_;
    std::array<Address, borderPointers.size()> pointersLaidOut_{};
    QPoint pressedAt_;
    int captionWidth_ = 0;
    QFont smallFont_;
    QFont numberFont_;
    int lineHeight_ = 0;
    bool heatShown_ = false;
};

}  // namespace dai::app
