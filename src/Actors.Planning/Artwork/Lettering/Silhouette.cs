namespace GtgActors.Planning.Artwork.Lettering;

/// <summary>The leftmost and rightmost x of some outlines, in each of many thin horizontal bands.</summary>
internal sealed class Silhouette(double bandHeight)
{
    private readonly Dictionary<long, (double Left, double Right)> bands = [];

    public Silhouette Add(Shape shape)
    {
        foreach (var outline in shape.Outlines)
        {
            foreach (var (from, to) in outline.Points.Zip(outline.Points.Skip(1)))
            {
                var steps = (int)(Math.Abs(to.Y - from.Y) / bandHeight) + 1;
                for (var step = 0; step <= steps; step++)
                    Add(Point.Lerp(from, to, step / (double)steps));
            }
        }

        return this;
    }

    /// <summary>How far right <paramref name="next"/> must move to just touch this; −∞ if they share no band.</summary>
    public double ShiftToTouch(Silhouette next) => next.bands
        .Where(band => bands.ContainsKey(band.Key))
        .Select(band => bands[band.Key].Right - band.Value.Left)
        .DefaultIfEmpty(double.NegativeInfinity)
        .Max();

    private void Add(Point point)
    {
        var band = (long)Math.Floor(point.Y / bandHeight);
        var (left, right) = bands.GetValueOrDefault(band, (point.X, point.X));
        bands[band] = (Math.Min(left, point.X), Math.Max(right, point.X));
    }
}
