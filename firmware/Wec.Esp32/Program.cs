namespace Wec.Esp32
{
    public static class Program
    {
        public static void Main()
        {
            var application = new Application(Boards.Selected());
            while (true)
            {
                application.RunTick();
            }
        }
    }
}
