using GtgActors.Devices.Link;

namespace GtgActors.Devices.Tests;

public class StreamPortTests
{
    [Fact]
    public async Task A_device_that_hangs_on_closing_does_not_hold_up_whoever_closes_the_port()
    {
        using var device = new HangingDevice();
        var port = new StreamPort(device, () => Stream.Null, _ => { });

        await Task.Run(port.Dispose).WaitAsync(TimeSpan.FromSeconds(30));

        await device.Closing.Task.WaitAsync(TimeSpan.FromSeconds(30));
        Assert.False(device.Released.Task.IsCompleted);
        device.Released.SetResult();
    }

    private sealed class HangingDevice : IDisposable
    {
        public TaskCompletionSource Closing { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TaskCompletionSource Released { get; } = new();

        public void Dispose()
        {
            Closing.TrySetResult();
            Released.Task.Wait(TimeSpan.FromMinutes(1));
        }
    }
}
