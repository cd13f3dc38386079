using System.Numerics;
using GtgActors.Configuration;
using GtgActors.Simulation.Mechanics;
using GtgActors.Simulation.Painting;
using SkiaSharp;

namespace GtgActors.Simulation.Tests.Painting;

public sealed class WallTests
{
    private static readonly SprayPattern Outline = new(0.02, 1.2);
    private static readonly SprayPattern Fill = new(0.04, 0.5);

    private Wall wall = Wall.Around(SettingsFile.Defaults.Robot);

    [Fact]
    public void The_picture_is_the_whole_frame_upright_and_clear_where_no_paint_fell()
    {
        Line(new(1, 1), new(1.2, 1), 1.2, Outline, 0xE02040);

        using var picture = SKBitmap.Decode(wall.PaintPng());
        Assert.Equal((1520, 1220), (picture.Width, picture.Height));
        AssertColour(0xE02040, picture.GetPixel(760 + 550, 610 - 500));
        Assert.Equal(0, picture.GetPixel(760 + 550, 610 + 500).Alpha);
        Assert.Equal(0, picture.GetPixel(760 - 550, 610 - 500).Alpha);
    }

    [Theory]
    [InlineData(0.02, 1.2)]
    [InlineData(0.04, 0.5)]
    public void At_its_own_speed_a_cap_leaves_a_solid_line_of_its_width(double width, double speed)
    {
        // Pixel centres are at odd millimetres.
        Line(new(-0.5, 0.001), new(0.5, 0.001), speed, new SprayPattern(width, speed));

        Assert.InRange(Cover(0.001), 0.98, 1);
        Assert.InRange(Cover(0.001 + (width / 2)), 0.45, 0.56);
        Assert.InRange(Cover(0.001 - (width / 2)), 0.45, 0.56);
        Assert.InRange(Cover(0.001 + (0.7 * width)), 0.001, 0.05);
        Assert.Equal(0, Cover(0.003 + (0.8 * width)));
    }

    [Fact]
    public void Fill_lines_30_mm_apart_leave_no_gap_at_the_papers_speed_and_are_thin_beyond_it()
    {
        foreach (var (y, speed) in new[] { (0, 0.5), (0.03, 0.5), (0.5, 2), (0.53, 2) })
            Line(new(-0.5, y), new(0.5, y), speed, Fill);

        Assert.InRange(Cover(0.015), 0.97, 1);
        Assert.InRange(Cover(0.515), 0.5, 0.75);
    }

    [Fact]
    public void Later_paint_covers_earlier()
    {
        Line(new(-0.1, 0), new(0.1, 0), 0.5, Fill, 0x000000);
        Line(new(0, -0.1), new(0, 0.1), 0.6, Outline, 0xFFE000);

        using var picture = SKBitmap.Decode(wall.PaintPng());
        AssertColour(0xFFE000, picture.GetPixel(760, 610));
        AssertColour(0x000000, picture.GetPixel(790, 610));
    }

    [Fact]
    public void A_nozzle_that_stands_still_makes_a_blot_wider_than_its_line()
    {
        var jet = new Jet(wall, new Can(), Outline, 0, default);
        for (var tick = 0; tick < 400; tick++)
            jet.MoveTo(default);

        Assert.InRange(wall.CoverAt(0.011, 0.001), 0.95, 1);
    }

    [Fact]
    public void A_stroke_is_recorded_every_five_milliseconds_with_its_exact_ends()
    {
        Line(new(0, 0), new(0.012, 0), 1, Outline, 0x123456);

        var stroke = Assert.Single(wall.Strokes);
        Assert.Equal((0x123456u, 100, 112), (stroke.Can.Rgb, stroke.StartMs, stroke.EndMs));
        Assert.Equal([Vector2.Zero, new(0.005f, 0), new(0.01f, 0), new(0.012f, 0)], stroke.Points);
    }

    [Fact]
    public void Paint_that_misses_the_wall_is_lost()
    {
        Line(new(-2, 1.22), new(2, 1.22), 1.2, Outline);
        Line(new(-2, -3), new(2, -3), 1.2, Outline);

        Assert.InRange(wall.CoverAt(-1.519, 1.219), 0.9, 1);
        Assert.InRange(wall.CoverAt(1.519, 1.219), 0.9, 1);
        Assert.Equal(0, wall.CoverAt(0, -3));
    }

    [Fact]
    public void A_200_m_wall_costs_only_its_paint()
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        wall = new Wall(0, 0, 200, 20);
        Line(new(190, 1), new(191, 1), 0.5, Fill);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1_000_000);
        Assert.InRange(wall.CoverAt(190.5, 1), 0.95, 1);
    }

    [Theory]
    [InlineData(3, 2.4)]
    [InlineData(20, 20)]
    [InlineData(200, 2)]
    public void The_photo_is_small_opaque_and_shows_the_paint(double width, double height)
    {
        wall = new Wall(0, 0, width, height);
        foreach (var x in new[] { 0.1, width - 1.1 })
            Line(new(x, 1), new(x + 1, 1), 1, new SprayPattern(0.5, 2), 0xFF0000);

        var png = wall.PhotoPng();

        using var photo = SKBitmap.Decode(png);
        Assert.InRange(png.Length, 1000, 600_000);
        Assert.InRange(photo.Width, 800, 1600);
        Assert.True(Array.TrueForAll(photo.Pixels, pixel => pixel.Alpha == 255));
        Assert.Contains(photo.Pixels, pixel => pixel is { Red: > 200, Green: < 40 });
    }

    [Fact]
    public void A_bare_wall_has_pictures_too()
    {
        wall = new Wall(0, 0, 0.4, 0.3);

        using var paint = SKBitmap.Decode(wall.PaintPng());
        using var photo = SKBitmap.Decode(wall.PhotoPng());
        Assert.True(Array.TrueForAll(paint.Pixels, pixel => pixel.Alpha == 0));
        Assert.True(photo.Pixels.Distinct().Count() > 10);
    }

    private static void AssertColour(uint rgb, SKColor actual)
    {
        var expected = new SKColor(rgb);
        Assert.InRange(actual.Alpha, 240, 255);
        Assert.Equal(expected.Red, actual.Red, 5.0);
        Assert.Equal(expected.Green, actual.Green, 5.0);
        Assert.Equal(expected.Blue, actual.Blue, 5.0);
    }

    /// <summary>The mean cover along a horizontal line.</summary>
    private double Cover(double y) => Enumerable.Range(-200, 400).Average(i => wall.CoverAt((i + 0.5) * 0.002, y));

    private void Line(PlaneVector from, PlaneVector to, double speed, SprayPattern pattern, uint rgb = 0)
    {
        var jet = new Jet(wall, new Can { Rgb = rgb }, pattern, 100, from);
        var ticks = Math.Round((to - from).Length / speed * 1000);
        for (var tick = 1; tick <= ticks; tick++)
            jet.MoveTo(from + ((to - from) * (tick / ticks)));
        jet.Flush();
    }
}
