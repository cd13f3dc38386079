using GtgActors.Simulation.Drives;
using static GtgActors.Simulation.Tests.Drives.CanDatabase;

namespace GtgActors.Simulation.Tests.Drives;

/// <summary>Checks the simulated drives against ODrive's own CAN database.</summary>
public sealed class CanDatabaseTests
{
    [ReferenceFact]
    public void Every_command_of_every_axis_has_the_databases_id()
    {
        // The database leaves out the e-stop.
        foreach (var command in Enum.GetValues<CanCommand>().Except([CanCommand.Estop]))
        {
            for (var node = 0; node < 4; node++)
                Assert.Equal(Plain($"Axis{node}{command}"), Plain(MessageOf(CanFrame.Words(node, command).Id).Name));
        }
    }

    [ReferenceTheory]
    [InlineData(typeof(AxisState), "Axis_State")]
    [InlineData(typeof(AxisError), "Axis_Error")]
    [InlineData(typeof(MotorError), "Motor_Error")]
    [InlineData(typeof(EncoderError), "Encoder_Error")]
    [InlineData(typeof(ControllerError), "Controller_Error")]
    [InlineData(typeof(ControlMode), "Control_Mode")]
    [InlineData(typeof(InputMode), "Input_Mode")]
    public void Every_named_value_is_the_databases(Type type, string signal)
    {
        var values = ValuesOf(signal).ToDictionary(pair => Plain(pair.Key), pair => pair.Value);

        Assert.All(Enum.GetNames(type), name => Assert.Equal(values[Plain(name)], (uint)Enum.Parse(type, name)));
    }

    [ReferenceFact]
    public void What_a_drive_sends_decodes_by_the_database()
    {
        using var bench = new Bench();
        bench.Arm(3, 0.2);
        bench.Run(20);
        var axis = bench.Hardware.Axes[3];
        var estimates = axis.Estimates;
        Assert.Equal((float)axis.Encoder.Position, BitConverter.UInt32BitsToSingle(Signal(estimates, "Pos_Estimate")));
        Assert.Equal((float)axis.Encoder.Velocity, BitConverter.UInt32BitsToSingle(Signal(estimates, "Vel_Estimate")));
        Assert.Equal(8u, Signal(axis.Heartbeat, "Axis_State"));

        axis.FailMotor(MotorError.DrvFault);
        bench.Send(Bench.Request(3, CanCommand.GetMotorError));
        bench.Run(2);

        Assert.Equal(8u, Signal(bench.Last(3, CanCommand.GetMotorError), "Motor_Error"));
        string[] signals =
            ["Axis_Error", "Axis_State", "Motor_Error_Flag", "Encoder_Error_Flag", "Controller_Error_Flag"];
        Assert.Equal([0x40u, 1, 1, 0, 0], signals.Select(name => Signal(axis.Heartbeat, name)));
    }

    [ReferenceTheory]
    [InlineData("SetLimits", "Velocity_Limit", "Current_Limit")]
    [InlineData("SetControllerMode", "Control_Mode", "Input_Mode")]
    [InlineData("SetVelGains", "Vel_Gain", "Vel_Integrator_Gain")]
    public void The_two_words_of_a_command_are_in_the_databases_order(string command, string low, string high)
    {
        var frame = CanFrame.Words(0, Enum.Parse<CanCommand>(command), 11, 22);

        Assert.Equal((11u, 22u), (Signal(frame, low), Signal(frame, high)));
    }

    private static string Plain(string name) => name.Replace("_", "").ToUpperInvariant();
}
