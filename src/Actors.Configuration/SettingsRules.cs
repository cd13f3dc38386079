using GtgActors.Planning.Cans;

namespace GtgActors.Configuration;

/// <summary>What must hold between settings, beyond the range of each.</summary>
internal static class SettingsRules
{
    private const double SmallestSpan = 0.2;

    /// <summary>The first rule that the settings break, with its remedy; null when they keep all.</summary>
    public static string? Broken(Settings settings)
    {
        var robot = settings.Robot;
        var (winch, carriage, p) = (robot.Winch, robot.Carriage, robot.Pulleys);
        var (left, right) = (Math.Max(p[2].X, p[3].X), Math.Min(p[0].X, p[1].X));
        var (bottom, top) = (Math.Max(p[0].Y, p[3].Y), Math.Min(p[1].Y, p[2].Y));
        var margin = robot.Safety.FrameMargin;
        (bool Holds, string Problem)[] rules =
        [
            (right - left > SmallestSpan && top - bottom > SmallestSpan,
                "robot.pulleys must be in the order bottom right, top right, top left, bottom left, with y up."),
            (Math.Min(right - left, top - bottom) > (2 * margin) + SmallestSpan,
                "robot.safety.frame-margin leaves no room between the pulleys."),
            (robot.Home.X > left + margin && robot.Home.X < right - margin
                && robot.Home.Y > bottom + margin && robot.Home.Y < top - margin,
                "robot.home must lie inside the frame, by robot.safety.frame-margin or more."),
            (winch.PlanMin < winch.PlanMax, "robot.winch.plan-min must be less than plan-max."),
            (winch.PlanMax <= winch.ClampMax, "robot.winch.plan-max must not exceed clamp-max."),
            (carriage.EmptyMass <= carriage.Mass && carriage.Mass <= carriage.FullMass,
                "robot.carriage.mass must lie from empty-mass to full-mass. Set all three."),
        ];
        return rules.FirstOrDefault(rule => !rule.Holds).Problem
            ?? (Palette.Problem(settings.Planning.Cans) is { } problem ? $"planning.cans: {problem}" : null);
    }
}
