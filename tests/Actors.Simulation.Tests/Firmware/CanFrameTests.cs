using GtgActors.Configuration;
using GtgActors.Devices.Winches;
using GtgActors.Simulation.Drives;
using GtgActors.Simulation.Native;
using static GtgActors.Simulation.Tests.Drives.CanDatabase;

namespace GtgActors.Simulation.Tests.Firmware;

/// <summary>Checks the firmware against ODrive's CAN database alone, without the simulated drives.</summary>
public sealed class CanFrameTests : IDisposable
{
    private readonly Teensy teensy = new();
    private readonly FrameReader<RobotFrame> reader = new(RobotFrame.Parser);
    private readonly HashSet<CanFrame> sent = [];
    private Telemetry now = new();
    private uint sequence;

    public CanFrameTests() => Send(new HostFrame { Hello = Hello.For(SettingsFile.Defaults.Robot) });

    public void Dispose() => teensy.Dispose();

    [ReferenceTheory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Every_frame_that_the_firmware_sends_decodes_correctly_by_the_database(int node)
    {
        Send(new HostFrame { Sequence = ++sequence, CalibrateWinch = new CalibrateWinch { Winch = (uint)node } });
        foreach (var state in new[] { "IDLE", "MOTOR_CALIBRATION", "ENCODER_OFFSET_CALIBRATION", "IDLE", "IDLE" })
            Run(node, state);
        Run(node, "IDLE", ("Axis_Error", ValuesOf("Axis_Error")["INVALID_STATE"]));
        foreach (var state in new[] { "IDLE", "ENCODER_INDEX_SEARCH", "IDLE", "IDLE", "CLOSED_LOOP_CONTROL" })
            Run(node, state);
        Assert.Equal(WinchState.Armed, now.Winch[node]);
        Send(new HostFrame { Sequence = ++sequence, ProbeWinch = new ProbeWinch { Winch = (uint)node, Distance = 1 } });
        Run(node, "CLOSED_LOOP_CONTROL");
        var torque = now.Torque[node];
        Run(node, "IDLE");

        Assert.All(sent, frame => Assert.Equal(
            (MessageOf(frame.Id).Length, MessageOf(frame.Id).Sender != "Master", frame.Node / 2),
            (frame.Length, frame.Remote != 0, frame.Bus)));
        var frames = sent.Where(frame => frame.Node == node)
            .ToLookup(frame => MessageOf(frame.Id).Name.Replace($"Axis{node}_", ""));
        Assert.Equal(
            "Clear_Errors Get_Controller_Error Get_Encoder_Error Get_Motor_Error Set_Axis_State Set_Controller_Mode "
            + "Set_Input_Torque Set_Limits Set_Vel_Gains",
            string.Join(' ', frames.Select(group => group.Key).Order(StringComparer.Ordinal)));
        Assert.Equal(
            ["IDLE", "FULL_CALIBRATION_SEQUENCE", "ENCODER_INDEX_SEARCH", "CLOSED_LOOP_CONTROL"],
            Names(frames["Set_Axis_State"], "Axis_Requested_State"));
        Assert.Equal(["TORQUE_CONTROL"], Names(frames["Set_Controller_Mode"], "Control_Mode"));
        Assert.Equal(["PASSTHROUGH"], Names(frames["Set_Controller_Mode"], "Input_Mode"));
        Assert.Equal(600 / Math.Tau, Real(frames["Set_Limits"].Single(), "Velocity_Limit"), 0.001);
        Assert.Equal(20, Real(frames["Set_Limits"].Single(), "Current_Limit"));
        Assert.Equal(1.2 / (60 / Math.Tau), Real(frames["Set_Vel_Gains"].Single(), "Vel_Gain"), 0.001);
        Assert.Equal(0, Real(frames["Set_Vel_Gains"].Single(), "Vel_Integrator_Gain"));
        Assert.Equal(torque, frames["Set_Input_Torque"].Max(frame => Real(frame, "Input_Torque")));
        Assert.InRange(torque, 0.2, 0.33);
    }

    [ReferenceFact]
    public void The_firmware_reads_the_encoder_in_turns()
    {
        Run(2, "IDLE");

        var metresPerTurn = -Math.Tau * SettingsFile.Defaults.Robot.Winch.DrumRadius;
        Assert.Equal(3 * metresPerTurn, now.Length[2], 1e-4);
        Assert.Equal(0.25 * metresPerTurn, now.LengthRate[2], 1e-5);
    }

    [ReferenceTheory]
    [InlineData("Motor")]
    [InlineData("Encoder")]
    [InlineData("Controller")]
    public void A_flag_in_a_heartbeat_leads_to_every_error_by_its_name(string part)
    {
        Run(1, "IDLE", ($"{part}_Error_Flag", 1));
        Assert.Equal(WinchState.Failed, now.Winch[1]);

        // A frame has room for the first 32 of a motor's errors.
        foreach (var (name, value) in ValuesOf($"{part}_Error").Where(error => error.Value is > 0 and <= uint.MaxValue))
        {
            teensy.CanIn.Add(Frame(1, $"Get_{part}_Error", ($"{part}_Error", value)));
            Run(1, "IDLE", ("Axis_Error", ValuesOf("Axis_Error").Values.Sum()));
            Assert.Contains($"{part.ToLowerInvariant()} {name}", DriveErrors.Describe(now, 1).Split(", ")[^1]);
        }

        Assert.All(ValuesOf("Axis_Error").Keys.Skip(1),
            name => Assert.Contains($"axis {name}", DriveErrors.Describe(now, 1)));
    }

    private static IEnumerable<string> Names(IEnumerable<CanFrame> frames, string signal) => frames
        .Select(frame => Signal(frame, signal)).Order()
        .Select(value => ValuesOf(signal).Single(name => name.Value == value).Key);

    private void Send(HostFrame frame)
    {
        frame.Epoch = 1;
        foreach (var value in FrameWriter.Encode(frame))
            teensy.LinkIn.Add(value);
    }

    // Sends one heartbeat, and runs for the 100 ms until the next is due.
    private void Run(int node, string state, params (string, long)[] errors)
    {
        Send(new HostFrame());
        Tick();
        teensy.CanIn.Add(Frame(node, "Heartbeat", [("Axis_State", ValuesOf("Axis_State")[state]), .. errors]));
        var estimates = Frame(node, "Get_Encoder_Estimates",
            ("Pos_Estimate", BitConverter.SingleToUInt32Bits(3)),
            ("Vel_Estimate", BitConverter.SingleToUInt32Bits(0.25f)));
        for (var ms = 0; ms < 99; ms++)
        {
            teensy.CanIn.Add(estimates);
            Tick();
        }
    }

    private void Tick()
    {
        teensy.Tick();
        sent.UnionWith(teensy.CanOut.Items.ToArray());
        now = reader.Read(teensy.LinkOut.Items).LastOrDefault()?.Telemetry ?? now;
    }
}
