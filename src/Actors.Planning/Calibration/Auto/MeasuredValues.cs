namespace GtgActors.Planning.Calibration.Auto;

/// <summary>Lists what a calibration found, each beside its earlier value and its doubt.</summary>
internal static class MeasuredValues
{
    public static IEnumerable<MeasuredValue> Of(RobotSpec before, RobotSpec found, ModelDoubt doubt, bool hasTorques)
    {
        MeasuredValue Value(string name, string unit, Func<RobotSpec, double> setting, Func<RobotModel, double> fitted) =>
            new() { Name = name, Unit = unit, Before = setting(before), Value = setting(found), Doubt = doubt.Of(fitted) };

        var drawn = before.Pulleys.Select(pulley => new Point(pulley.X, pulley.Y)).ToList();
        var home = new Point(before.Home.X, before.Home.Y);
        for (var i = 0; i < Knots.Winches; i++)
        {
            Point Pulley(RobotModel model) => model.OverlayOn(drawn).Apply(model.Cables[i].Pulley);
            yield return Value($"pulley {i + 1} x", "m", robot => robot.CalibratedPulley(i).X, model => Pulley(model).X);
            yield return Value($"pulley {i + 1} y", "m", robot => robot.CalibratedPulley(i).Y, model => Pulley(model).Y);

            // The radius with the carriage at home, and the share by which it grows for each metre that is wound on.
            yield return Value(
                $"drum {i + 1} radius", "m",
                robot => robot.DrumRadiusAt(i, CableModel.Of(robot)[i].Span(home).Length),
                model => model.Radius(i, model.StateAt(home).Readings[i]));
            yield return Value(
                $"drum {i + 1} build-up", "1/m",
                robot => 0 - (2 * robot.Calibration.LengthQuadratic[i]), model => 2 * model.Cables[i].Quadratic);
            if (!hasTorques)
                continue;
            yield return Value(
                $"winch {i + 1} friction", "N m", robot => robot.FrictionOf(i), model => model.Winches[i].Friction);
            yield return Value(
                $"winch {i + 1} inertia", "kg m^2", robot => robot.RotorInertiaOf(i), model => model.Winches[i].Inertia);
        }

        if (!hasTorques)
            yield break;
        yield return Value("cable rigidity", "N", robot => robot.Cable.Rigidity, FittedRobot.RigidityOf);
        yield return Value("carriage mass", "kg", robot => robot.Carriage.FullMass, model => model.Mass);
    }
}
