using GtgActors.Server.Robots;

namespace GtgActors.Server.Tests;

public class FeedTests
{
    [Fact]
    public async Task A_reader_that_stops_reading_holds_nobody_up_and_then_gets_the_newest()
    {
        var feed = new Feed<int>(backlog: 3, history: 1);
        feed.Publish(-1);
        feed.Publish(0);
        await using var reader = feed.ReadAsync(CancellationToken.None).GetAsyncEnumerator();
        await reader.MoveNextAsync();
        Assert.Equal(0, reader.Current);

        for (var item = 1; item <= 100_000; item++)
            feed.Publish(item);

        await reader.MoveNextAsync();
        Assert.Equal(99_998, reader.Current);
    }
}
