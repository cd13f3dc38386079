using System.Diagnostics;
using System.Text.Json.Nodes;
using Grpc.Core;
using GtgActors.Devices.Link;
using GtgActors.Host.Output;
using GtgActors.Reports.Formats;
using Part = GtgActors.Protos.CheckRequest.Types.Part;

namespace GtgActors.Host.Client;

/// <summary><c>gtg robot check</c>. Nothing turns until the link, the firmware and the e-stop have passed.</summary>
internal sealed class WiringCheck(ClientCall call)
{
    private static readonly string[] Corners = ["bottom right", "top right", "top left", "bottom left"];
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan ReleaseTimeout = TimeSpan.FromMinutes(2);

    private readonly JsonArray findings = [];
    private bool allPassed = true;

    internal enum Group
    {
        Estop,
        Drives,
        Directions,
        Spray,
    }

    private static string Release => typeof(WiringCheck).Assembly.GetName().Version!.ToString(3);

    private RobotService.RobotServiceClient Robot => call.Service.Robot;

    public async Task<int> RunAsync(Group? only, bool puffs)
    {
        var status = await WaitForStatusAsync(status => status.Connected, ConnectTimeout);
        var isConnected = CheckLink(status) && CheckFirmware(status.Firmware);
        if (isConnected && (only is not (null or Group.Estop) || await CheckButtonAsync(status)))
        {
            for (var winch = 1u; winch <= Knots.Winches && only is null or Group.Drives or Group.Directions; winch++)
                await CheckWinchAsync(winch, findsDirection: only != Group.Drives);
            if (only is null or Group.Spray)
                await CheckSprayAsync(puffs);
        }

        if (call.WantsJson)
            call.Show(new Report(new JsonObject { ["passed"] = allPassed, ["checks"] = findings }, Lines: []));
        return allPassed ? ExitStatus.Done : ExitStatus.Failed;
    }

    private bool CheckLink(RobotStatus status)
    {
        var link = status.Devices.FirstOrDefault(device => device.Name == LinkActor.Name) ?? new Device();
        return Record("link", status.Connected, status.Connected
            ? link.Detail
            : $"Not connected: {link.Detail}. {link.Remedy} 'gtg ports' finds the robot.");
    }

    private bool CheckFirmware(FirmwareStatus firmware) => firmware.Version == Release
        ? Record("firmware", true, firmware.Version)
        : Record("firmware", false, $"It is {firmware.Version}. Flash the firmware of this release, {Release}.");

    private async Task<bool> CheckButtonAsync(RobotStatus status)
    {
        const string Name = "e-stop";
        if (status.Firmware.ButtonDown)
        {
            return Record(Name, false, "Its loop is open: the button is down, a wire is cut, or the contact is not the "
                + "normally closed one. Close the loop, and run 'gtg robot reset'.");
        }

        call.Terminal.Error.WriteLine("Clamp the carriage, stand clear of the drums, and press the e-stop button.");
        if (await ProblemAsync(Part.Estop) is { } problem)
            return Record(Name, false, problem);
        call.Terminal.Error.WriteLine("Now release it. The winches will turn, one at a time.");
        if (!IsReleased(await WaitForStatusAsync(IsReleased, ReleaseTimeout)))
            return Record(Name, false, "It was never seen released. Release it, and run 'gtg robot reset'.");
        await Robot.ResetAsync(new(), call.Options);
        return Record(Name, true, "stops the robot");

        static bool IsReleased(RobotStatus status) => status is { Mode: "emergency_stop", Firmware.ButtonDown: false };
    }

    private async Task CheckWinchAsync(uint winch, bool findsDirection)
    {
        if (!await CheckAsync($"drive {winch}", Part.Drive, "answers, and closes its loop", winch) || !findsDirection)
            return;
        call.Terminal.Error.WriteLine($"Watch: the {Corners[winch - 1]} cable, and no other, should move now.");
        await CheckAsync($"direction {winch}", Part.Direction, "reels in as the robot file says", winch);
    }

    private Task<bool> CheckSprayAsync(bool puffs) => puffs
        ? CheckAsync("spray", Part.Puff, "answers, and was told to press the nozzle")
        : CheckAsync("spray", Part.Radio, "answers; add --puff to see the servo move");

    private async Task<bool> CheckAsync(string name, Part part, string ifPassed, uint winch = 0) =>
        await ProblemAsync(part, winch) is { } problem ? Record(name, false, problem) : Record(name, true, ifPassed);

    private async Task<string?> ProblemAsync(Part part, uint winch = 0)
    {
        try
        {
            await Robot.CheckAsync(new CheckRequest { Part = part, Winch = winch }, call.Options);
            return null;
        }
        catch (RpcException error) when (error.StatusCode == StatusCode.FailedPrecondition)
        {
            return error.Status.Detail;
        }
    }

    /// <summary>The first status that meets the condition, or the last one when the time is up.</summary>
    private async Task<RobotStatus> WaitForStatusAsync(Func<RobotStatus, bool> condition, TimeSpan timeout)
    {
        for (var clock = Stopwatch.StartNew(); ; await Task.Delay(50, call.Cancellation))
        {
            var status = await Robot.GetStatusAsync(new(), call.Options);
            if (condition(status) || clock.Elapsed > timeout)
                return status;
        }
    }

    private bool Record(string name, bool passed, string detail)
    {
        allPassed &= passed;
        findings.Add(new JsonObject { ["name"] = name, ["passed"] = passed, ["detail"] = detail });
        if (!call.WantsJson)
            call.Terminal.Out.WriteLine($"{name,-12} {(passed ? "ok" : "FAILED"),-7} {detail}");
        return passed;
    }
}
