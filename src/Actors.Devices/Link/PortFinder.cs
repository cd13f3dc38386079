using System.IO.Ports;

namespace GtgActors.Devices.Link;

/// <summary>Finds a robot by its telemetry, which it sends unasked. Nothing is written to any port.</summary>
public static class PortFinder
{
    private static readonly string[] UsbSerialNames = ["/dev/ttyACM", "/dev/cu.usbmodem", "COM"];

    /// <summary>The serial ports that could be a Teensy's.</summary>
    public static IEnumerable<string> Candidates() => SerialPort.GetPortNames()
        .Where(name => UsbSerialNames.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal)))
        .Order().Select(name => $"serial:{name}");

    /// <summary>Null if a robot is there; otherwise why not.</summary>
    public static async Task<string?> ListenAsync(
        IPortAddress address, TimeSpan patience, CancellationToken cancellation)
    {
        var frames = new FrameReader<RobotFrame>(RobotFrame.Parser);
        var verdict = new TaskCompletionSource<string?>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var port = address.Open(message =>
        {
            if (message is PortClosed closed)
                verdict.TrySetResult(closed.Reason);
            else if (frames.Read(((PortData)message).Data.Span).Any(frame => frame.Telemetry is not null))
                verdict.TrySetResult(null);
        });
        try
        {
            return await verdict.Task.WaitAsync(patience, cancellation);
        }
        catch (TimeoutException)
        {
            return "no robot speaks here";
        }
    }
}
