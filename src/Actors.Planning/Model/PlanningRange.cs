namespace GtgActors.Planning.Model;

/// <summary>The torques that a plan may use, in N m on a drum of the configured radius.</summary>
public readonly record struct PlanningRange(double Least, double Most)
{
    // Of the middle torque: what the feedback needs between a plan's torque, with its friction, and the clamp.
    private const double FeedbackShare = 0.05;

    // Of the friction: how far a tension may fall short of the plan while a drum turns round.
    private const double FrictionShare = 0.3;

    /// <summary>
    /// The robot's own range. Once the robot has measured its winches, it is narrowed to what they can truly give: the
    /// firmware must have room inside its clamp to add their friction, and to correct an error with no slack cable.
    /// </summary>
    public static PlanningRange Of(RobotSpec robot)
    {
        var winch = robot.Winch;
        if (!robot.IsMeasured)
            return new PlanningRange(winch.PlanMin, winch.PlanMax);
        var cables = Enumerable.Range(0, Knots.Winches).ToList();
        var reserve = FeedbackShare * robot.MiddleTorque;
        var friction = cables.Max(robot.FrictionOf);
        var least = Math.Max(winch.PlanMin + (FrictionShare * friction), winch.ClampMin + friction + reserve);

        // A drum is widest, and so pulls least, with all of its cable wound on.
        var most = cables.Min(
            i => (winch.ClampMax - robot.FrictionOf(i) - reserve) * winch.DrumRadius / robot.DrumRadiusAt(i, 0));
        return new PlanningRange(least, Math.Min(winch.PlanMax, most));
    }
}
