using Google.Protobuf;

namespace GtgActors.Server.Calibrations;

/// <summary>Lays a stored calibration over the owner's settings, which may have been edited since.</summary>
internal static class CalibrationMerge
{
    /// <summary>The setting that makes the calibration one of another robot; null if it still fits.</summary>
    /// <param name="rig">The built-in simulator's; null for a robot at the end of a link.</param>
    public static string? ChangedSetting(StoredCalibration stored, RobotSpec owners, RigSpec? rig)
    {
        var basis = stored.Basis;

        // A robot file that was exported from this very calibration has no newer one.
        CalibrationSpec[] known = [basis.Calibration, stored.Result.Robot.Calibration];
        (string Name, bool IsSame)[] foundations =
        [
            ("robot.pulleys", owners.Pulleys.Equals(basis.Pulleys)),
            ("robot.mounts", owners.Mounts.Equals(basis.Mounts)),
            ("robot.winch.drum-radius", owners.Winch.DrumRadius == basis.Winch.DrumRadius),
            ("robot.winch.reversed", owners.Winch.Reversed.Equals(basis.Winch.Reversed)),
            ("robot.calibration", known.Contains(owners.Calibration)),
            ("the simulated rig", Equals(rig, stored.Rig)),
        ];
        return foundations.FirstOrDefault(setting => !setting.IsSame).Name;
    }

    /// <summary>The owner's settings with each measured value, except where the owner has since set another.</summary>
    public static RobotSpec Apply(StoredCalibration stored, RobotSpec owners)
    {
        var robot = owners.Clone();
        var measured = stored.Result.Robot.Clone();

        // The three masses must be in order, so they all come from one side.
        if (MassesOf(owners) != MassesOf(stored.Basis))
            (measured.Carriage.EmptyMass, measured.Carriage.Mass, measured.Carriage.FullMass) = MassesOf(owners);
        robot.Calibration = measured.Calibration;
        CopyUnedited(robot, stored.Basis, measured);
        return robot;
    }

    private static (double Empty, double Planned, double Full) MassesOf(RobotSpec robot) =>
        (robot.Carriage.EmptyMass, robot.Carriage.Mass, robot.Carriage.FullMass);

    // Every list that a calibration measures is in robot.calibration, which is taken whole.
    private static void CopyUnedited(IMessage target, IMessage basis, IMessage measured)
    {
        var fields = target.Descriptor.Fields.InDeclarationOrder().Where(field => !field.IsRepeated);
        foreach (var field in fields.Select(field => field.Accessor))
        {
            var (now, before, found) = (field.GetValue(target), field.GetValue(basis), field.GetValue(measured));
            if (Equals(now, before))
                field.SetValue(target, found);
            else if ((now, before, found) is (IMessage block and not Vec2, IMessage blockBefore, IMessage blockFound))
                CopyUnedited(block, blockBefore, blockFound);
        }
    }
}
