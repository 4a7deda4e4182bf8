namespace Wec.Core.Hardware
{
    public interface IClock
    {
        /// <summary>Wraps every 72 minutes, so only differences have meaning.</summary>
        int Microseconds();

        /// <summary>Since power-on; wraps every 50 days.</summary>
        int Milliseconds();
    }
}
