using System.Numerics;
using System.Runtime.InteropServices;
using GtgActors.Simulation.Mechanics;
using SkiaSharp;

namespace GtgActors.Simulation.Painting;

/// <summary>
/// The paint that truly landed. Only painted tiles take memory. Several robots may share a wall, and any thread may
/// take its pictures.
/// </summary>
public sealed class Wall
{
    /// <summary>The side of a pixel, in metres.</summary>
    public const double PixelSize = 0.002;

    // A picture of over 1,000 square metres has coarser pixels, so that it can still be opened.
    private const long MaxPixels = 1 << 28;
    private const int TileSize = PaintTile.Size;

    private readonly Dictionary<(int Column, int Row), PaintTile> tiles = [];
    private readonly List<PaintedStroke> strokes = [];
    private readonly Lock gate = new();
    private SKRectI painted;

    /// <summary>A bare wall with these edges, in metres with y up.</summary>
    public Wall(double left, double bottom, double right, double top)
    {
        (Left, Top) = (left, top);
        Width = (int)Math.Round((right - left) / PixelSize);
        Height = (int)Math.Round((top - bottom) / PixelSize);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Width, nameof(right));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Height, nameof(top));
    }

    public double Left { get; }

    public double Top { get; }

    /// <summary>The width in pixels.</summary>
    public int Width { get; }

    public int Height { get; }

    /// <summary>The strokes by start time. Read them on the simulation's thread, or once that has stopped.</summary>
    public IReadOnlyList<PaintedStroke> Strokes => strokes;

    /// <summary>The wall behind one robot's whole frame.</summary>
    public static Wall Around(RobotSpec robot) => new(
        robot.Pulleys.Min(p => p.X), robot.Pulleys.Min(p => p.Y),
        robot.Pulleys.Max(p => p.X), robot.Pulleys.Max(p => p.Y));

    /// <summary>How much of the wall is hidden at a place, from 0 to 1.</summary>
    public double CoverAt(double x, double y)
    {
        var (column, row) = ((int)Math.Floor((x - Left) / PixelSize), (int)Math.Floor((Top - y) / PixelSize));
        lock (gate)
        {
            var tile = column < 0 || row < 0 ? null : tiles.GetValueOrDefault((column / TileSize, row / TileSize));
            return tile?[column % TileSize, row % TileSize].W ?? 0;
        }
    }

    /// <summary>The paint alone, upright, and transparent elsewhere.</summary>
    public byte[] PaintPng()
    {
        var reduction = 1;
        while ((long)Width * Height / reduction / reduction > MaxPixels && reduction < TileSize)
            reduction *= 2;
        using var layer = Render(new SKRectI(0, 0, Width, Height), reduction);
        using var pixels = layer.PeekPixels();
        return Png.Encode(pixels, zlibLevel: 3);
    }

    /// <summary>A picture for people: the artwork as it would look on a brick wall.</summary>
    public byte[] PhotoPng()
    {
        SKRectI subject;
        lock (gate)
            subject = painted.IsEmpty ? new SKRectI(0, 0, Width, Height) : painted;
        return Photo.Take(this, subject);
    }

    public PaintedStroke BeginStroke(Can can, long startMs, Vector2 start)
    {
        var stroke = new PaintedStroke(can, startMs, start);
        lock (gate)
            strokes.Add(stroke);
        return stroke;
    }

    /// <summary>Lays paint over what is there. Any that misses the wall is lost.</summary>
    public void Spray(PlaneVector place, SprayPattern pattern, double seconds, uint rgb)
    {
        var centre = new Vector2((float)((place.X - Left) / PixelSize), (float)((Top - place.Y) / PixelSize));
        var reach = (float)(SprayPattern.Reach * pattern.HalfWidth / PixelSize);
        var box = SKRectI.Intersect(new SKRectI(0, 0, Width, Height), SKRectI.Ceiling(
            new SKRect(centre.X - reach, centre.Y - reach, centre.X + reach, centre.Y + reach), outwards: true));
        if (box.Width <= 0 || box.Height <= 0)
            return;
        var colour = new Vector4((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb, byte.MaxValue) / byte.MaxValue;
        var puff = new Puff(centre, reach, (float)(pattern.PeakRate * seconds), colour);
        lock (gate)
        {
            painted = painted.IsEmpty ? box : SKRectI.Union(painted, box);
            for (var row = box.Top / TileSize; row * TileSize < box.Bottom; row++)
            {
                for (var column = box.Left / TileSize; column * TileSize < box.Right; column++)
                {
                    ref var tile = ref CollectionsMarshal.GetValueRefOrAddDefault(tiles, (column, row), out _);
                    puff.Land(tile ??= new PaintTile(), SKRectI.Intersect(box, AreaOf(column, row)));
                }
            }
        }
    }

    /// <summary>The paint in a box of pixels, which may overhang the wall, as unpremultiplied RGBA.</summary>
    /// <param name="reduction">A power of two, up to a tile's size, that divides the box's left and top.</param>
    public unsafe SKBitmap Render(SKRectI box, int reduction)
    {
        var (width, height) = (((box.Width - 1) / reduction) + 1, ((box.Height - 1) / reduction) + 1);
        var info = new SKImageInfo(width, height, SKColorType.Rgba8888, SKAlphaType.Unpremul);

        // The operating system allocates zeroed pages only as they are written, so bare wall costs no memory here.
        var pixels = (uint*)NativeMemory.AllocZeroed((nuint)info.BytesSize64);
        var bitmap = new SKBitmap();
        bitmap.InstallPixels(info, (nint)pixels, info.RowBytes, (address, _) => NativeMemory.Free((void*)address));
        lock (gate)
        {
            foreach (var ((column, row), tile) in tiles)
            {
                var area = SKRectI.Intersect(box, AreaOf(column, row));
                for (var y = area.Top; y < area.Bottom; y += reduction)
                {
                    var line = pixels + ((long)((y - box.Top) / reduction) * width);
                    for (var x = area.Left; x < area.Right; x += reduction)
                        line[(x - box.Left) / reduction] = Pack(tile.Mean(x % TileSize, y % TileSize, reduction));
                }
            }
        }

        return bitmap;
    }

    private static SKRectI AreaOf(int column, int row) =>
        SKRectI.Create(column * TileSize, row * TileSize, TileSize, TileSize);

    private static uint Pack(Vector4 premultiplied)
    {
        var alpha = (uint)((premultiplied.W * byte.MaxValue) + 0.5f);
        if (alpha == 0)
            return 0;
        var colour = (Vector4.Min(premultiplied / premultiplied.W, Vector4.One) * byte.MaxValue) + new Vector4(0.5f);
        return (uint)colour.X | ((uint)colour.Y << 8) | ((uint)colour.Z << 16) | (alpha << 24);
    }

    /// <summary>The paint of a few milliseconds. Its centre and reach are in pixels.</summary>
    private readonly record struct Puff(Vector2 Centre, float Reach, float PeakDose, Vector4 Colour)
    {
        [MethodImpl(SimulationClock.EveryTick)]
        public void Land(PaintTile tile, SKRectI area)
        {
            var scale = 1 / (Reach * Reach);
            for (var y = area.Top; y < area.Bottom; y++)
            {
                for (var x = area.Left; x < area.Right; x++)
                {
                    var (right, down) = (x + 0.5f - Centre.X, y + 0.5f - Centre.Y);
                    var radiusSquared = ((right * right) + (down * down)) * scale;
                    if (radiusSquared >= 1)
                        continue;
                    var dose = PeakDose * SprayPattern.Density(radiusSquared, SpatialNoise.White(x, y));
                    var (column, row) = (x % TileSize, y % TileSize);
                    var under = tile[column, row];
                    tile[column, row] = under + ((Colour - under) * SprayPattern.Cover(dose));
                }
            }
        }
    }
}
