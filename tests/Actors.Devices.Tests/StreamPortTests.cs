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

    [Fact]
    public async Task Whatever_a_driver_throws_closes_the_port_and_not_the_process()
    {
        var closed = new TaskCompletionSource<object>();

        using var port = new StreamPort(
            Stream.Null, () => throw new NotSupportedException("gone"), message => closed.TrySetResult(message));

        Assert.Equal(new Protos.PortClosed { Reason = "gone" }, await closed.Task.WaitAsync(TimeSpan.FromSeconds(30)));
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
