namespace GtgActors.Simulation.Painting;

/// <summary>Repeatable noise from 0 to 1 that depends only on the position.</summary>
internal static class SpatialNoise
{
    /// <summary>White noise: each cell's value is unrelated to its neighbours'.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float White(int x, int y)
    {
        var hash = ((uint)x * 0x9E3779B1) + ((uint)y * 0x85EBCA77);
        hash = (hash ^ (hash >> 15)) * 0x2C1B3C6D;
        hash = (hash ^ (hash >> 13)) * 0x297A2D39;
        return (int)(hash >> 8) / (float)(1 << 24);
    }

    /// <summary>Smooth noise, with features about one unit across.</summary>
    public static float Smooth(float x, float y)
    {
        var (column, row) = ((int)MathF.Floor(x), (int)MathF.Floor(y));
        var (across, down) = (Ease(x - column), Ease(y - row));
        return float.Lerp(
            float.Lerp(White(column, row), White(column + 1, row), across),
            float.Lerp(White(column, row + 1), White(column + 1, row + 1), across),
            down);
    }

    /// <summary>The smoothstep function: it rises from 0 to 1 as <paramref name="t"/> does, without corners.</summary>
    public static float Ease(float t) => t <= 0 ? 0 : t >= 1 ? 1 : t * t * (3 - (2 * t));
}
