using System.Numerics;

namespace GtgActors.Simulation.Painting;

/// <summary>A texture of weathered, limewashed brick, lit from above. It is pale, so any paint shows.</summary>
internal static class Brickwork
{
    // A standard brick with its joint, in metres.
    private const float BrickLength = 0.225f;
    private const float CourseHeight = 0.075f;
    private const float Joint = 0.009f;

    private static readonly Vector3 Mortar = new(192, 184, 176);
    private static readonly Vector3 Limewash = new(216, 208, 200);

    /// <summary>The bare wall's colour at a place (y down), and its brightness, which is about 1.</summary>
    /// <param name="blur">The size of a pixel, in metres. Finer detail fades out.</param>
    public static (Vector3 Colour, float Shade) At(Vector2 place, float blur)
    {
        var (x, y) = (place.X, place.Y);
        var ragged = 0.004f * (SpatialNoise.Smooth(x * 45, y * 45) - 0.5f);
        var course = (int)MathF.Floor(y / CourseHeight);
        var along = (x / BrickLength) + (0.5f * (course & 1)) + (0.08f * SpatialNoise.White(course, 1));
        var brick = (int)MathF.Floor(along);
        var (fromLeft, fromTop) = ((along - brick) * BrickLength, y - (course * CourseHeight));
        var toEnd = MathF.Min(fromLeft, BrickLength - fromLeft);
        var toBed = MathF.Min(fromTop, CourseHeight - fromTop);
        var inside = MathF.Min(toEnd, toBed) - (Joint / 2) + ragged;
        var face = SpatialNoise.Ease(0.5f + (inside / (0.002f + blur)));

        // A joint lies in the shadow of the brick above it, and each brick's upper edge catches the light.
        var upperHalf = fromTop < CourseHeight / 2;
        var joint = toBed < toEnd && !upperHalf ? 0.62f : 0.86f;
        var edge = (1 - SpatialNoise.Ease(inside / 0.005f)) * (toBed < toEnd && upperHalf ? 0.08f : -0.05f);
        var tone = 0.11f * (SpatialNoise.White(brick, course) - 0.5f);
        var pits = -0.5f * MathF.Max(0, SpatialNoise.Smooth(x * 150, y * 190) - 0.8f);
        var mottle = 0.06f * (SpatialNoise.Smooth((x * 28) + (7 * course), y * 50) - 0.5f);
        var relief = float.Lerp(joint, 1 + edge + tone + pits + mottle, face);

        var detail = 1 - SpatialNoise.Ease((blur - (Joint / 2)) / (3 * Joint));
        var colour = face < 0.5f && detail > 0.5f ? Mortar : Limewash;
        var grit = 0.05f * (SpatialNoise.Smooth(x * 330, y * 330) - 0.5f);
        return (colour, float.Lerp(0.97f, relief + grit, detail) * Weathering(x, y));
    }

    // Broad damp patches, and streaks where rain runs down.
    private static float Weathering(float x, float y) =>
        1.06f - (0.08f * SpatialNoise.Smooth(x * 1.3f, y * 1.6f))
        - (0.14f * SpatialNoise.Smooth(x * 11, y * 0.8f) * SpatialNoise.Smooth((x * 2) + 40, y * 1.1f));
}
