/* Unicorn never runs this. */
int main(void)
{
    return 0;
}
