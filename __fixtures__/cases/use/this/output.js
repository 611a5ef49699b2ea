class Rectangle {
  constructor(width, height) {
    Object.assign(this, {
      width,
      height
    });
  }
  get area() {
    const {
      width,
      height
    } = this;
    return width * height;
  }
}
console.log(new Rectangle(3, 7).area);